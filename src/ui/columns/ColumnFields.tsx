import { isNumberType } from '../../core/base/table';
import { ANY_FORMAT, type ColumnSettings } from '../../core/steps/convert/settings';
import type { ColumnSummary } from '../../core/explain/summary';
import { CULTURE_CHOICES, DECIMAL_CHOICES, GROUP_CHOICES } from '../controls/choices';
import {
  CheckField,
  choicesOf,
  CountField,
  ListField,
  SelectField,
  TextField,
} from '../controls/fields';

interface Props {
  column: ColumnSummary;
  onChange: (changes: Partial<ColumnSettings>) => void;
}

const AS_FILE = [undefined, 'As the file shows'] as const;
const CASES = choicesOf({ upper: 'UPPER', lower: 'lower', title: 'Title Case' });
const ROUNDINGS = choicesOf({ 'half-up': 'Half up', 'half-even': 'Half to even' });
const POLICIES = choicesOf({
  reject: 'Reject the row',
  empty: 'Make the cell empty',
  keep: 'Keep it, flagged',
});

function NumberFields({ column: { settings }, onChange }: Props) {
  return (
    <>
      <SelectField
        label="Decimal mark"
        value={settings.decimal}
        choices={[AS_FILE, ...DECIMAL_CHOICES]}
        onChange={(decimal) => onChange({ decimal })}
      />
      <SelectField
        label="Thousands mark"
        value={settings.group}
        choices={[AS_FILE, ...GROUP_CHOICES, ['', 'None']]}
        onChange={(group) => onChange({ group })}
      />
      <CountField
        label="Round to places"
        value={settings.round}
        onChange={(round) => onChange({ round })}
      />
      <SelectField
        label="Rounding"
        value={settings.rounding ?? 'half-up'}
        choices={ROUNDINGS}
        onChange={(rounding) => onChange({ rounding })}
      />
      <CheckField
        label="Percent to fraction: 12% becomes 0.12"
        value={settings.percent}
        onChange={(percent) => onChange({ percent })}
      />
    </>
  );
}

function MomentFields({ column: { settings, type }, onChange }: Props) {
  const { formats, toUtcFrom } = settings;
  return (
    <>
      <div className="full">
        <ListField
          label="Accepted formats"
          placeholder="Any common format"
          hint={`One on each line, such as ${type === 'time' ? 'HH.mm' : 'dd.MM.yyyy HH:mm'}. Add “${ANY_FORMAT}” to accept the usual ones too.`}
          value={formats}
          onChange={(list) => onChange({ formats: list })}
        />
      </div>
      {type === 'datetime' && (
        <CheckField
          label="Convert to UTC"
          value={toUtcFrom !== undefined}
          onChange={(isOn) =>
            onChange({ toUtcFrom: isOn && Intl.DateTimeFormat().resolvedOptions().timeZone })
          }
        />
      )}
      {toUtcFrom !== undefined && (
        <div className="full">
          <TextField
            label="Time zone of the file"
            suggestions={Intl.supportedValuesOf('timeZone')}
            value={toUtcFrom}
            onChange={(zone) => onChange({ toUtcFrom: zone })}
          />
        </div>
      )}
    </>
  );
}

/** A setting that belongs to a type also sets that type, so that next month's guess cannot undo it. */
function typed({ column, onChange }: Props): Props {
  return { column, onChange: (changes) => onChange({ type: column.type, ...changes }) };
}

export function ReadingFields(props: Props) {
  const { type, settings } = props.column;
  const { onChange } = typed(props);
  const isMoment = type === 'date' || type === 'datetime' || type === 'time';
  return (
    <>
      {(isNumberType(type) || (isMoment && type !== 'time')) && (
        <div className="full">
          <SelectField
            label="Culture"
            value={settings.culture}
            choices={[AS_FILE, ...CULTURE_CHOICES]}
            onChange={(culture) => onChange({ culture })}
          />
        </div>
      )}
      {isNumberType(type) && <NumberFields {...typed(props)} />}
      {isMoment && <MomentFields {...typed(props)} />}
      {type === 'boolean' && (
        <>
          <ListField
            label="Words for true"
            placeholder="true, yes, 1, ja…"
            value={settings.trueWords}
            onChange={(trueWords) => onChange({ trueWords })}
          />
          <ListField
            label="Words for false"
            placeholder="false, no, 0, nein…"
            value={settings.falseWords}
            onChange={(falseWords) => onChange({ falseWords })}
          />
        </>
      )}
      {/* The column's menu changes case. A recipe that sets it here can still undo that. */}
      {settings.case && (
        <div className="full">
          {' '}
          <SelectField
            label="Letter case"
            value={settings.case}
            choices={[[undefined, 'As written'], ...CASES]}
            onChange={(letterCase) => onChange({ case: letterCase })}
          />
        </div>
      )}
      <ListField
        label="Words for empty"
        value={settings.nullWords}
        onChange={(nullWords) => props.onChange({ nullWords })}
      />
      <TextField
        label="Default if empty"
        value={settings.default}
        onChange={(text) => onChange({ default: text })}
      />
    </>
  );
}

const BOUNDS = [
  ['Minimum', 'minimum', 'exclusiveMinimum'],
  ['Maximum', 'maximum', 'exclusiveMaximum'],
] as const;

export function RuleFields(props: Props) {
  const { type, settings } = props.column;
  const { onChange } = typed(props);
  const example = isNumberType(type) ? '1234.56' : type === 'time' ? '23:59' : '2024-12-31';
  return (
    <>
      <CheckField
        label="Required"
        value={settings.required}
        onChange={(required) => props.onChange({ required })}
      />
      {type !== 'text' &&
        type !== 'boolean' &&
        BOUNDS.map(([label, inclusive, exclusive]) => {
          const isExclusive = settings[exclusive] !== undefined;
          const bound = settings[exclusive] ?? settings[inclusive];
          const set = (text: string | undefined, excludes = false): void =>
            onChange({
              [inclusive]: excludes ? undefined : text,
              [exclusive]: excludes ? text : undefined,
            });
          return (
            <div key={label} className="stack">
              <TextField
                label={label}
                placeholder={example}
                value={bound}
                onChange={(text) => set(text, isExclusive)}
              />
              {bound !== undefined && (
                <CheckField
                  label={`Exclude ${bound}`}
                  value={isExclusive}
                  onChange={(isOn) => set(bound, isOn)}
                />
              )}
            </div>
          );
        })}
      {type === 'text' && (
        <>
          <CountField
            label="Fewest characters"
            value={settings.minLength}
            onChange={(minLength) => onChange({ minLength })}
          />
          <CountField
            label="Most characters"
            value={settings.maxLength}
            onChange={(maxLength) => onChange({ maxLength })}
          />
        </>
      )}
      <div className="full stack">
        <ListField
          label="Allowed values"
          value={settings.allowed}
          onChange={(allowed) => onChange({ allowed })}
        />
        <TextField
          label="Pattern"
          placeholder="[A-Z]{2}-\d+"
          hint="A regular expression for the whole cell."
          value={settings.pattern}
          onChange={(pattern) => onChange({ pattern })}
        />
        <SelectField
          label="When a cell is bad"
          value={settings.onError}
          choices={[
            [
              undefined,
              settings.type ? 'Reject the row (usual)' : 'Flag it, while the type is a guess',
            ],
            ...POLICIES,
          ]}
          onChange={(onError) => props.onChange({ onError })}
        />
        <small>Unique values, and rules across columns, are under Steps.</small>
      </div>
    </>
  );
}
