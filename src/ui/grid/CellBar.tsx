import { capitalized, formatCount, plural } from '../../core/base/phrases';
import { reasonsOf, type Row } from '../../core/base/table';
import type { ViewName } from '../../core/workspace/views';
import { Icon } from '../controls/Icon';
import { Popover } from '../controls/Popover';
import {
  bringBack,
  type CellContext,
  editCell,
  makeHeader,
  restoreRows,
  revertCell,
} from '../menus/cell-menu';
import { useSessionState, useSummary } from '../session/context';
import { useStore } from '../session/store';
import { sizeOf } from './selection';
import type { Sheet } from './sheet';
import { cellContextOf } from './SheetMenu';
import { changedFrom, describePlace, problemsOf, visible } from './view-columns';

/** A shorter text fits in a column of the greatest default width. */
const LONG_CHARACTERS = 30;
/** A browser takes seconds to lay out megabytes. */
const MOST_READ_CHARACTERS = 100_000;

function WholeCell({ parts }: { parts: [title: string, text: string | undefined][] }) {
  return (
    <Popover label="Read all" title="The whole cell" isWide>
      {parts.map(
        ([title, text]) =>
          text && (
            <div key={title}>
              <h2>{title}</h2>
              <p className="whole-cell" dir="auto" tabIndex={0}>
                {text.slice(0, MOST_READ_CHARACTERS)}
              </p>
              {text.length > MOST_READ_CHARACTERS && (
                <small>
                  {plural(text.length - MOST_READ_CHARACTERS, 'more character')}: copy the cell to
                  have them all.
                </small>
              )}
            </div>
          ),
      )}
    </Popover>
  );
}

/** As on the tabs: red for a row that is rejected, and amber for one that is only flagged. */
function toneOf({ fate, problems }: Row): string {
  if (fate === 'rejected') return 'why';
  return problems ? 'caution' : 'muted';
}

function CellStory({ context: { row, column } }: { context: CellContext }) {
  const original = column && changedFrom(column, row);
  const own = column ? problemsOf(column, row) : [];
  const why = capitalized(
    own.length > 0 ? own.map(({ message }) => message).join('; ') : reasonsOf(row),
  );
  const text = column && column.id !== 'why' ? column.text(row) : '';
  const isLong = [text, original ?? ''].some(
    (part) => part.length > LONG_CHARACTERS || part.includes('\n'),
  );
  return (
    <>
      <span className="story grow clipped" title={why}>
        <bdi>{visible(text, column?.isRaw)}</bdi>
        {original !== undefined && (
          <span className="muted">
            {' '}
            was <bdi>{visible(original, true) || 'empty'}</bdi>
          </span>
        )}
        {why && <span className={toneOf(row)}> {why}</span>}
      </span>
      {(isLong || why.length > 2 * LONG_CHARACTERS) && (
        <WholeCell
          parts={[
            ['Cell', text],
            ['In the file', original],
            ['Note', why],
          ]}
        />
      )}
    </>
  );
}

function hintFor(view: ViewName): string {
  if (view === 'original' || view === 'setAside')
    return 'Select a line to make it the header, or to bring it back.';
  return matchMedia('(pointer: coarse)').matches
    ? 'Tap a cell twice to edit it.'
    : 'Select a cell and type to edit it. Right-click for more.';
}

function Legend({ sheet: { table } }: { sheet: Sheet }) {
  return (
    <div className="cell-bar muted">
      {table.view === 'cleaned' && (
        <>
          <span className="key changed">Changed</span>{' '}
          <span className="key changed edited">Edited</span>{' '}
          <span className="key flagged">Has a problem</span>
        </>
      )}
      <span className="story clipped">{hintFor(table.view)}</span>
    </div>
  );
}

/** Says what happened to the active cell and why, and offers the likeliest things to do about it. */
export function CellBar({ sheet }: { sheet: Sheet }) {
  const summary = useSummary();
  useSessionState('recipe');
  useStore(sheet, (state) => state);
  const context = cellContextOf(sheet, summary);
  if (!context || !sheet.bounds) return <Legend sheet={sheet} />;
  const { rows, columns } = sizeOf(sheet.bounds);
  const showsLines = context.view === 'original' || context.view === 'setAside';
  const entries = [
    revertCell,
    editCell,
    ...(showsLines ? [makeHeader] : []),
    bringBack,
    restoreRows,
  ];
  return (
    <div className="cell-bar">
      <strong className="clipped">{describePlace(context.column, context.row)}</strong>
      <CellStory context={context} />
      <span className="muted range-size" aria-live="polite">
        {context.column &&
          rows * columns > 1 &&
          `${formatCount(rows)} × ${formatCount(columns)} cells selected`}
        {!context.column && rows > 1 && `${plural(rows, 'row')} selected`}
      </span>
      {entries
        .flatMap((entry) => entry(context) || [])
        .map(({ label, run }) => (
          <button
            key={label}
            onClick={() => {
              // The button may go once it has done its work.
              sheet.focus();
              run?.();
            }}
          >
            {label}
          </button>
        ))}
      <button
        className="square"
        aria-label="Menu of the cell"
        title="Menu of the cell (Shift+F10)"
        aria-haspopup="menu"
        onClick={({ currentTarget }) => sheet.openCellMenu(currentTarget.getBoundingClientRect())}
      >
        <Icon name="more" />
      </button>
    </div>
  );
}
