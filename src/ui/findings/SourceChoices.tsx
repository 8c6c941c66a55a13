import { plural } from '../../core/base/phrases';
import { WHOLE_OBJECT } from '../../core/read/formats/format';
import type { ReadSettings } from '../../core/read/settings';
import { nameChoices } from '../controls/choices';
import { CheckField, Checklist, Option, SelectField } from '../controls/fields';
import { Popover } from '../controls/Popover';
import { useSession, useSessionState } from '../session/context';
import type { ReadingProps } from './choices';

/** Which part of a workbook or a JSON file is the table. */

type Props = Omit<ReadingProps, 'index'>;

const EVERY_SHEET = '*';

function chip(label: string, value: string) {
  return (
    <>
      <span className="muted">{label}</span> <strong className="clipped">{value}</strong>
    </>
  );
}

function SheetChoices({
  file: { sheets = [], sheet = '', readSheets = [] },
  read,
  onChange,
}: Props) {
  const session = useSession();
  const isOnlyFile = useSessionState('files').length === 1;
  const isMerged = readSheets.length > 1;

  /** Holds for every workbook that is open, and for next month's. */
  function choose(wanted: ReadSettings['sheet']): void {
    session.navigation.set({ file: 0 });
    session.change((recipe) => ({
      ...recipe,
      read: { ...recipe.read, sheet: wanted, header: undefined },
      columns: recipe.columns.filter((column) => Object.keys(column).length > 1),
      files: recipe.files.map((own) => ({
        ...own,
        read: own.read && { ...own.read, sheet: undefined },
      })),
    }));
  }

  return (
    <Popover
      label={isMerged ? chip('Merged', plural(readSheets.length, 'sheet')) : chip('Sheet', sheet)}
      title="Sheets"
      className={read.sheet === undefined ? 'chip' : 'chip chosen'}
    >
      {!isMerged && (
        <SelectField
          label="Sheet"
          value={sheet}
          choices={nameChoices(sheets)}
          onChange={(name) => onChange({ sheet: name, header: undefined })}
        />
      )}
      {sheets.length > 1 && (
        <CheckField
          label="Merge every sheet that holds a table"
          value={read.sheet === EVERY_SHEET}
          onChange={(isOn) => choose(isOn && EVERY_SHEET)}
        />
      )}
      {sheets.length > 1 && isOnlyFile && (
        <Checklist
          label="Or merge these"
          names={sheets}
          value={readSheets}
          onChange={(names) => choose(names.length > 1 ? names : names[0])}
        />
      )}
    </Popover>
  );
}

function JsonChoices({ file: { json }, read, onChange }: Props) {
  if (!json) return null;
  const { list, lists, isNested } = json;
  const paths = list === undefined || lists.includes(list) ? lists : [list, ...lists];
  return (
    <>
      {paths.length > 0 && (
        <Popover
          label={chip('Records', list ?? 'Whole object')}
          title="Records"
          className={read.records === undefined ? 'chip' : 'chip chosen'}
        >
          <div className="options">
            {[...paths, WHOLE_OBJECT].map((records) => (
              <Option
                key={records}
                label={records === WHOLE_OBJECT ? 'The whole object' : records}
                preview={records === WHOLE_OBJECT ? 'As one record' : 'The objects in this list'}
                isChosen={records === (list ?? WHOLE_OBJECT)}
                onClick={() => onChange({ records })}
              />
            ))}
          </div>
        </Popover>
      )}
      {(isNested || read.flatten) && (
        <Popover
          label={chip('Nested objects', read.flatten ? 'Columns' : 'JSON text')}
          title="Nested objects"
          className={read.flatten ? 'chip chosen' : 'chip'}
        >
          <CheckField
            label="Flatten them into columns, such as address.city"
            value={read.flatten}
            onChange={(isOn) => onChange({ flatten: isOn ?? false })}
          />
        </Popover>
      )}
    </>
  );
}

export function SourceChoices(props: Props) {
  return props.file.sheets ? <SheetChoices {...props} /> : <JsonChoices {...props} />;
}
