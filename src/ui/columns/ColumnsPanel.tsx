import { Fragment, useState } from 'react';
import { formatCount, plural } from '../../core/base/phrases';
import { NAME_STYLES, type NameStyle, restyleName, uniqueNames } from '../../core/steps/names';
import { foldCase } from '../../core/values/text';
import { CheckField } from '../controls/fields';
import { Popover } from '../controls/Popover';
import { renameResultColumns } from '../session/column-edits';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { editColumns } from '../session/edits';
import { ColumnDetails } from './ColumnDetails';
import { ColumnRow } from './ColumnRow';
import { pickTemplate } from './templates';
import { type ShownLayout, useLayout } from './use-layout';

/** A file can have thousands of columns; the list shows so many at a time. */
const PAGE = 40;

function AllColumnsMenu({ layout }: { layout: ShownLayout }) {
  const session = useSession();
  const { keepText } = useSessionState('recipe');
  const { files } = useSummary();
  const columns = [...layout.mapped.values()];

  function restyle(style: NameStyle): void {
    const names = layout.columns.flatMap(({ name, isSpare }) => (isSpare ? [] : name));
    const styled = uniqueNames(names.map((name) => restyleName(name, style)));
    renameResultColumns(session, new Map(names.map((name, at) => [name, styled[at] ?? name])));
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

/** They outlast a renaming and a move, so that the focus does. */
function keysOf({ columns, mapped, reshaped }: ShownLayout): string[] {
  const made = reshaped.map(({ name }) => name).filter((name) => !mapped.has(name));
  return uniqueNames(
    columns.map(({ source = '' }) => {
      const own = mapped.get(source)?.settings;
      return own ? (own.from?.[0] ?? own.name) : `made ${made.indexOf(source)}`;
    }),
  );
}

/** The files' columns that a step has used up. Their types and rules still count. */
function UsedUp({ layout: { columns, mapped } }: { layout: ShownLayout }) {
  const { navigation } = useSession();
  const sources = new Set(columns.map(({ source }) => source));
  const names = [...mapped.keys()].filter((name) => !sources.has(name));
  return (
    names.length > 0 && (
      <details>
        <summary>{plural(names.length, 'column')} that the steps have replaced</summary>
        <div className="row">
          {names.map((name) => (
            <button key={name} onClick={() => navigation.set({ column: name })}>
              <bdi className="clipped">{name}</bdi>
            </button>
          ))}
        </div>
      </details>
    )
  );
}

export function ColumnsPanel() {
  const session = useSession();
  const layout = useLayout();
  const { columns } = layout;
  const open = useNavigation('column');
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(PAGE);
  if (open !== undefined)
    return <ColumnDetails key={open} name={open} column={layout.mapped.get(open)} />;

  const found = [...columns.entries()].filter(([, { name }]) =>
    foldCase(name).includes(foldCase(search)),
  );
  const keys = keysOf(layout);
  const firstSpare = found.find(([, { isSpare }]) => isSpare)?.[0];
  return (
    <>
      <div className="row column-tools">
        <button
          title="Fit the result to another program's example file"
          onClick={() => pickTemplate(session)}
        >
          Template…
        </button>
        <button onClick={() => session.navigation.set({ dialog: 'mapping', subject: {} })}>
          Map columns…
        </button>
        <AllColumnsMenu layout={layout} />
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
          <Fragment key={keys[index]}>
            {index === firstSpare && <li className="muted spares">Not in the template</li>}
            <ColumnRow column={column} index={index} layout={layout} />
          </Fragment>
        ))}
      </ul>
      {found.length > shown && (
        <button onClick={() => setShown(shown + 2 * PAGE)}>
          Show more ({formatCount(found.length - shown)} left)
        </button>
      )}
      <UsedUp layout={layout} />
    </>
  );
}
