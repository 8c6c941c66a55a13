import { useId, useState } from 'react';
import { plural } from '../../core/base/phrases';
import type { ColumnType } from '../../core/base/table';
import { splitList } from '../../core/read/tokenizer/splitter';
import { TYPE_LABELS } from '../controls/choices';
import { Dialog } from '../controls/Dialog';
import { CheckField, Checklist, choicesOf, Field, SelectField } from '../controls/fields';
import { nameFileColumns } from '../session/column-edits';
import { useNavigation, useSession, useSummary } from '../session/context';
import { editColumns } from '../session/edits';
import { retyped } from './TypeField';

export function TypesDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const { columns } = useSummary();
  const names = columns.map(({ settings }) => settings.name);
  const [chosen, setChosen] = useState<string[]>([]);
  const [type, setType] = useState<ColumnType | undefined>('text');
  const apply = (): void =>
    editColumns(session, () =>
      columns.map((column) => ({
        ...column.settings,
        ...(chosen.includes(column.settings.name) ? retyped(column, type) : {}),
      })),
    );
  return (
    <Dialog
      title="Set the type of several columns"
      onClose={onClose}
      action={{
        label: `Set ${plural(chosen.length, 'column')}`,
        run: apply,
        disabled: chosen.length === 0,
      }}
    >
      <SelectField
        label="Type"
        value={type}
        choices={[[undefined, 'Detect it'], ...choicesOf(TYPE_LABELS)]}
        onChange={setType}
      />
      <CheckField
        label="All columns"
        value={chosen.length === names.length}
        onChange={(isOn) => setChosen(isOn ? names : [])}
      />
      <Checklist label="Columns" names={names} value={chosen} onChange={setChosen} />
    </Dialog>
  );
}

interface ListProps {
  title: string;
  hint: string;
  /** How many names there may be. */
  most?: number;
  onNames: (names: string[]) => void;
  onClose: () => void;
}

/** Takes a pasted list of names. */
export function NameListDialog({ title, hint, most = Infinity, onNames, onClose }: ListProps) {
  const id = useId();
  const [text, setText] = useState('');
  const names = splitList(text);
  const action = {
    label: `Use ${plural(names.length, 'name')}`,
    run: () => onNames(names),
    disabled: names.length === 0 || names.length > most,
  };
  return (
    <Dialog title={title} onClose={onClose} action={action}>
      <Field id={id} label="Names" hint={`One on each line, or between commas or tabs. ${hint}`}>
        <textarea id={id} rows={8} value={text} onChange={({ target }) => setText(target.value)} />
      </Field>
    </Dialog>
  );
}

export function NamesDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const file = useNavigation('file');
  const width = useSummary().files[file]?.examples.length ?? 0;
  return (
    <NameListDialog
      title="Name the columns"
      hint={`They name the file's ${plural(width, 'column')} from left to right.`}
      most={width}
      onNames={(names) => nameFileColumns(session, file, names)}
      onClose={onClose}
    />
  );
}
