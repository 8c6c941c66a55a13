import { useMemo, useState } from 'react';
import { formatCount } from '../../core/base/phrases';
import { NAME_STYLES, type NameStyle, restyleName, uniqueNames } from '../../core/steps/names';
import type { ColumnSummary } from '../../core/explain/summary';
import { foldCase } from '../../core/values/text';
import { moved } from '../controls/choices';
import { CheckField, TextField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { Popover } from '../controls/Popover';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { columnsOf, editColumn, editColumns, rename } from '../session/edits';
import { ColumnDetails } from './ColumnDetails';
import { examplesOf, TypeField } from './TypeField';

/** A file can have thousands of columns; the list shows so many at a time. */
const PAGE = 40;

function ColumnRow({
  column,
  index,
  count,
}: {
  column: ColumnSummary;
  index: number;
  count: number;
}) {
  const session = useSession();
  const summary = useSummary();
  const { name, drop } = column.settings;
  const move = (by: number): void => editColumns(session, (all) => moved(all, index, index + by));
  return (
    <li className={drop ? 'column dropped' : 'column'}>
      <CheckField
        label={`Keep ${name}`}
        isBare
        value={!drop}
        onChange={(keeps) => editColumn(session, name, { drop: keeps ? undefined : true })}
      />
      <TextField
        label={`Name of ${name}`}
        isBare
        value={name}
        onChange={(text) => text?.trim() && rename(session, new Map([[name, text.trim()]]))}
      />
      <TypeField label={`Type of ${name}`} isBare column={column} />
      <IconButton
        icon="right"
        label={`Details of ${name}`}
        onClick={() => session.navigation.set({ column: name })}
      />
      <small className="clipped examples">{examplesOf(column, summary)}</small>
      <span className="movers">
        <IconButton
          icon="up"
          label={`Move ${name} up`}
          disabled={index === 0}
          onClick={() => move(-1)}
        />
        <IconButton
          icon="down"
          label={`Move ${name} down`}
          disabled={index === count - 1}
          onClick={() => move(1)}
        />
      </span>
    </li>
  );
}

function AllColumnsMenu({ columns }: { columns: ColumnSummary[] }) {
  const session = useSession();
  const { keepText } = useSessionState('recipe');
  const { files } = useSummary();

  function restyle(style: NameStyle): void {
    const names = columns.map(({ settings }) => settings.name);
    const styled = uniqueNames(names.map((name) => restyleName(name, style)));
    rename(session, new Map(names.map((name, at) => [name, styled[at] ?? name])));
  }
  function confirmTypes(): void {
    // A column that waits for an answer is text only for now, and confirming would hide the question.
    const isOpen = files.some(({ questions }) =>
      questions.some(({ subject }) => subject === 'decimal' || subject === 'dateOrder'),
    );
    editColumns(session, () =>
      columns.map(({ settings, type }) =>
        isOpen && type === 'text' ? settings : { ...settings, type },
      ),
    );
    session.say(
      'success',
      'The types are confirmed. A cell that does not fit now rejects its row.',
    );
  }
  return (
    <Popover label="All columns" title="All columns" isMenu>
      <button onClick={confirmTypes}>Confirm all types</button>
      <button onClick={() => session.navigation.set({ dialog: 'types' })}>
        Set the type of several…
      </button>
      <hr />
      {NAME_STYLES.map((style) => (
        <button key={style} onClick={() => restyle(style)}>
          Rename to {style}
        </button>
      ))}
      <button onClick={() => session.navigation.set({ dialog: 'names' })}>
        Paste a list of names…
      </button>
      <hr />
      <CheckField
        label="Keep every cell as written"
        value={keepText}
        onChange={(isOn) => session.change((recipe) => ({ ...recipe, keepText: isOn }))}
      />
    </Popover>
  );
}

export function ColumnsPanel() {
  const { navigation } = useSession();
  const recipe = useSessionState('recipe');
  const snapshot = useSessionState('snapshot');
  const columns = useMemo(() => columnsOf({ recipe, snapshot }), [recipe, snapshot]);
  const open = useNavigation('column');
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(PAGE);
  if (open !== undefined)
    return (
      <ColumnDetails
        key={open}
        name={open}
        column={columns.find(({ settings }) => settings.name === open)}
      />
    );

  const found = [...columns.entries()].filter(([, { settings }]) =>
    foldCase(settings.name).includes(foldCase(search)),
  );
  const keys = uniqueNames(columns.map(({ settings }) => settings.from?.[0] ?? settings.name));
  return (
    <>
      <div className="row">
        <button onClick={() => navigation.set({ dialog: 'mapping' })}>Map columns…</button>
        <AllColumnsMenu columns={columns} />
      </div>
      {columns.length > 12 && (
        <input
          type="search"
          aria-label="Find a column"
          placeholder={`Find among ${formatCount(columns.length)} columns`}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <ul className="plain-list columns">
        {found.slice(0, shown).map(([index, column]) => (
          <ColumnRow key={keys[index]} column={column} index={index} count={columns.length} />
        ))}
      </ul>
      {found.length > shown && (
        <button onClick={() => setShown(shown + 2 * PAGE)}>
          Show more ({formatCount(found.length - shown)} left)
        </button>
      )}
    </>
  );
}
