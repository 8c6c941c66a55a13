import type { ReactNode } from 'react';
import type { Column } from '../../core/base/table';
import type { StageSettings } from '../../core/steps/stages';
import type { DecimalMark } from '../../core/values/number';
import { DECIMAL_CHOICES, nameChoices } from '../controls/choices';
import { CheckField, SelectField, TextField } from '../controls/fields';
import { Icon, IconButton } from '../controls/Icon';

export type Kind = StageSettings['kind'];
export type SettingsOf<Own extends Kind> = Extract<StageSettings, { kind: Own }>;

export interface FormProps<Own extends Kind> {
  settings: SettingsOf<Own>;
  /** The columns that the rule or step gets. */
  columns: Column[];
  onChange: (changes: Partial<SettingsOf<Own>>) => void;
}

/** What a new rule or step starts from. */
export interface Start {
  /** The column in whose menu it was chosen. */
  chosen?: Column;
  /** The file's decimal mark. */
  decimal?: DecimalMark;
}

/** The face of a rule or step in the app. */
export interface StageForm<Own extends Kind> {
  /** Its settings when it is added. */
  initial: (columns: Column[], start: Start) => SettingsOf<Own>;
  Form: (props: FormProps<Own>) => ReactNode;
}

export const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);

/** The name of the first column that passes the test, or else of the first. */
export function firstName(
  columns: readonly Column[],
  test: (column: Column) => boolean = () => true,
): string {
  return (columns.find(test) ?? columns[0])?.name ?? '';
}

export const isText = ({ type }: Column): boolean => type === 'text';

/** The chosen column's name, or else that of the first that passes the test. */
export function startName(columns: readonly Column[], { chosen }: Start, test = isText): string {
  return chosen?.name ?? firstName(columns, test);
}

/** The props of the field for one of a form's settings. */
export function bound<Settings, Key extends keyof Settings>(
  { settings, onChange }: { settings: Settings; onChange: (changes: Partial<Settings>) => void },
  key: Key,
) {
  return {
    value: settings[key],
    onChange: (value: Settings[Key]) => onChange({ ...settings, [key]: value }),
  };
}

export interface Bound<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

/** The name of a column that a step makes. It cannot be left empty. */
export function NameField({
  label = 'Name of the column',
  value,
  onChange,
}: Bound<string> & { label?: string }) {
  return <TextField label={label} value={value} onChange={(name) => name && onChange(name)} />;
}

export function KeepField({
  isPlural,
  ...field
}: Bound<boolean | undefined> & { isPlural?: boolean }) {
  return <CheckField label={`Keep the original column${isPlural ? 's' : ''}`} {...field} />;
}

export function DecimalField(field: Bound<DecimalMark | undefined>) {
  return (
    <SelectField
      label="Decimal mark"
      choices={[[undefined, 'Whichever fits'], ...DECIMAL_CHOICES]}
      {...field}
    />
  );
}

interface ColumnProps {
  label?: string;
  isBare?: boolean;
  columns: readonly Column[];
  value: string;
  onChange: (name: string) => void;
}

export function ColumnField({ label = 'Column', columns, ...rest }: ColumnProps) {
  return <SelectField label={label} choices={nameChoices(namesOf(columns))} {...rest} />;
}

interface ItemsProps<Item> {
  /** What one item is called: "sort key". */
  noun: string;
  items: readonly Item[];
  fresh: Item;
  onChange: (items: Item[]) => void;
  children: (item: Item, change: (item: Item) => void, number: number) => ReactNode;
}

/** Rows of fields that can be added and removed. */
export function Items<Item>({ noun, items, fresh, onChange, children }: ItemsProps<Item>) {
  return (
    <>
      {items.map((item, at) => (
        <div key={at} className="item">
          {children(item, (changed) => onChange(items.with(at, changed)), at + 1)}
          <IconButton
            icon="close"
            label={`Remove ${noun} ${at + 1}`}
            onClick={() => onChange(items.toSpliced(at, 1))}
          />
        </div>
      ))}
      <button className="link" onClick={() => onChange([...items, fresh])}>
        <Icon name="plus" /> Add a {noun}
      </button>
    </>
  );
}
