import { formatCount, plural } from '../../core/base/phrases';
import { Refusal } from '../../core/base/refusal';
import type { Row } from '../../core/base/table';
import { assertFewEnough, type CellChange, editCells } from '../session/cell-edits';
import { rowsOf } from '../session/rows';
import { fromClipboard, toField } from './clipboard';
import { type Bounds, pasteBounds, sizeOf } from './selection';
import type { Editing, Sheet } from './sheet';
import { isEditable, showsNumber, startingText, whyNotEditable, withTyped } from './view-columns';

/** What can be done to the selected cells. */

/** Some seconds of work. More is better had as a download. */
const MOST_COPIED = { rows: 100_000, cells: 1_000_000 };

/** Runs at once where the grid has the rows, so that the user's next action already sees the result. */
function withRows(sheet: Sheet, bounds: Bounds, work: (rows: Row[]) => void): void | Promise<void> {
  const rows = sheet.rowsIn(bounds);
  if (!Array.isArray(rows)) return rows.then(work);
  work(rows);
}

export function withSelectedRows(sheet: Sheet, work: (rows: Row[], first: number) => void): void {
  const { bounds } = sheet;
  if (!bounds) return;
  void sheet.session.attempt(() => {
    assertFewEnough(sizeOf(bounds).rows, 'rows');
    return withRows(sheet, bounds, (rows) => work(rows, bounds.top));
  });
}

/** Gives cells their texts, by row and column within `bounds`, as one step of undo. */
function write(
  sheet: Sheet,
  rows: readonly Row[],
  { top, left, right }: Bounds,
  textAt: (row: number, column: number) => string | undefined,
): void {
  const { session } = sheet;
  const columns = sheet.table.columns.slice(left, right + 1);
  const changes: CellChange[] = [];
  const refused: string[] = [];
  const ahead = rows.map((row, down) =>
    columns.reduce((shown, column, across) => {
      const text = textAt(down, across);
      if (text === undefined || text === startingText(column, row)) return shown;
      if (!isEditable(column, row)) {
        refused.push(whyNotEditable(column));
        return shown;
      }
      changes.push({ row, column, text });
      return withTyped(shown, column, text);
    }, row),
  );
  const before = session.state.recipe;
  editCells(session, changes);
  if (session.state.recipe !== before) sheet.showAhead(top, ahead);
  if (refused[0])
    session.say(
      'warning',
      `${plural(refused.length, 'cell was', 'cells were')} left unchanged. ${refused[0]}`,
    );
}

function assertFewCells(bounds: Bounds): void {
  const { rows, columns } = sizeOf(bounds);
  assertFewEnough(rows * columns, 'cells');
}

function fill(
  sheet: Sheet,
  bounds: Bounds,
  textAt: Parameters<typeof write>[3],
): void | Promise<void> {
  assertFewCells(bounds);
  return withRows(sheet, bounds, (own) => write(sheet, own, bounds, textAt));
}

export function finishEdit(sheet: Sheet, { place, row }: Editing, text: string): void {
  const bounds = { top: place.row, bottom: place.row, left: place.column, right: place.column };
  // The row under the editor may be another by now, after a sort or a removal.
  void sheet.session.attempt(() =>
    row ? write(sheet, [row], bounds, () => text) : fill(sheet, bounds, () => text),
  );
}

export function clearCells(sheet: Sheet, bounds = sheet.bounds): void {
  if (bounds) void sheet.session.attempt(() => fill(sheet, bounds, () => ''));
}

/** Repeats the selection's first row in its others. A single row takes the one above it. */
export function fillDown(sheet: Sheet): void {
  const { bounds, table } = sheet;
  if (!bounds || bounds.bottom === 0) return;
  const withSource = { ...bounds, top: Math.min(bounds.top, bounds.bottom - 1) };
  const columns = table.columns.slice(bounds.left, bounds.right + 1);
  void sheet.session.attempt(() => {
    assertFewCells(withSource);
    return withRows(sheet, withSource, (rows) => {
      const texts = columns.map((column) => rows[0] && startingText(column, rows[0]));
      write(sheet, rows, withSource, (_, across) => texts[across]);
    });
  });
}

export function pasteCells(sheet: Sheet, text: string): void {
  const { bounds: selected, size, session, state } = sheet;
  if (!selected || !state.selection) return;
  const block = fromClipboard(text);
  const width = block.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const bounds = pasteBounds(selected, { rows: block.length, columns: width });
  const { top, left, bottom, right } = bounds;
  void session.attempt(() => {
    const [lack, noun] =
      bottom >= size.rows ? [bottom + 1 - size.rows, 'row'] : [right + 1 - size.columns, 'column'];
    if (lack > 0)
      throw new Refusal(
        'input',
        `Nothing was pasted: the block runs ${plural(lack, noun)} past the end of the table. Start from another cell, or paste outside the grid to open it as a table.`,
      );
    const active = { row: top, column: left };
    sheet.select({ active, from: active, to: { row: bottom, column: right } });
    sheet.focus();
    return fill(sheet, bounds, (down, across) => block[down % block.length]?.[across % width]);
  });
}

export function pasteFromClipboard(sheet: Sheet): void {
  // Over plain HTTP there is no `navigator.clipboard` at all.
  Promise.resolve()
    .then(() => navigator.clipboard.readText())
    .then(
      (text) => pasteCells(sheet, text),
      () =>
        sheet.session.say(
          'warning',
          'The browser keeps its clipboard from this menu. Paste with the keyboard.',
        ),
    );
}

/** With `data`, from a copy event, the cells that the grid has at hand need no permission. */
export function copyCells(sheet: Sheet, data?: DataTransfer, onCopied?: () => void): void {
  const { bounds, session, table } = sheet;
  if (!bounds) return;
  const { rows, columns } = sizeOf(bounds);
  const copied = table.columns.slice(bounds.left, bounds.right + 1);
  const lineOf = (row: Row): string =>
    copied.map((column) => toField(column.text(row), showsNumber(column, row))).join('\t');

  async function fetched({ top, bottom }: Bounds): Promise<Blob> {
    const lines: string[] = [];
    for await (const row of rowsOf(session, table.shown, top, bottom + 1)) lines.push(lineOf(row));
    return new Blob([lines.join('\n')], { type: 'text/plain' });
  }
  const most = Math.min(MOST_COPIED.rows, Math.floor(MOST_COPIED.cells / columns));
  if (rows > most) {
    session.say(
      'warning',
      `Up to ${formatCount(most)} of these rows can be copied at once. For more, use the download.`,
    );
    return;
  }
  const atHand = sheet.rowsAtHand(bounds);
  if (data && atHand) {
    data.setData('text/plain', atHand.map(lineOf).join('\n'));
    onCopied?.();
    return;
  }
  // The promise keeps the user's permission alive while the rows are fetched.
  Promise.resolve()
    .then(() => navigator.clipboard.write([new ClipboardItem({ 'text/plain': fetched(bounds) })]))
    .then(
      onCopied ?? (() => session.say('success', `Copied ${plural(rows * columns, 'cell')}.`)),
      () =>
        session.say(
          'error',
          'The browser would not take the cells. Copy fewer, with the keyboard.',
        ),
    );
}

/** The cells are cleared only once they are safely on the clipboard, and if they are still the same. */
export function cutCells(sheet: Sheet, data: DataTransfer): void {
  const { bounds, session } = sheet;
  const { recipe } = session.state;
  copyCells(sheet, data, () => {
    if (session.state.recipe === recipe) clearCells(sheet, bounds);
  });
}
