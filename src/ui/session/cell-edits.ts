import { formatCount } from '../../core/base/phrases';
import { Refusal } from '../../core/base/refusal';
import { type Column, isNumberType, type Row } from '../../core/base/table';
import { hashOfCell, hashOfRecord } from '../../core/read/edits';
import type { CellEdit, FileSettings } from '../../core/read/settings';
import type { Recipe } from '../../core/recipe/recipe';
import { canonicalParser } from '../../core/steps/convert/parse';
import { withoutMarks } from '../../core/values/typed-cell';
import { withFileSettings } from './edits';
import type { Session } from './session';

/** What the user does to single cells and rows. Each call is one step of undo. */

/** Making more edits at once would hold the page for over a tenth of a second. */
const MOST_BY_HAND = 10_000;

export function assertFewEnough(count: number, things: 'cells' | 'rows'): void {
  if (count <= MOST_BY_HAND) return;
  throw new Refusal(
    'limit',
    `Up to ${formatCount(MOST_BY_HAND)} ${things} can be changed at once. For more, use the column's menu: it can filter, replace and compute in every row.`,
  );
}

export interface CellChange {
  row: Row;
  column: Pick<Column, 'origin'> & Partial<Pick<Column, 'type'>>;
  text: string;
}

/** The place in its record of the file's cell behind a column. Undefined if there is none. */
export function placeInRecord(row: Row, { origin }: CellChange['column']): number | undefined {
  const place = origin === undefined ? undefined : row.source?.places[origin];
  return place !== undefined && place >= 0 ? place : undefined;
}

/** Whether the text is a fraction as the grid shows them, which a German file would read as thousands. */
function isShownFraction({ text, column: { type } }: CellChange): boolean {
  return (
    type !== undefined &&
    isNumberType(type) &&
    text.includes('.') &&
    canonicalParser(type)(text) === text
  );
}

/** The edits with these changes. A cell that gets the file's own text again is no longer edited. */
function editsAfter(edits: readonly CellEdit[], changes: readonly CellChange[]): CellEdit[] {
  const byPlace = new Map(edits.map((edit) => [`${edit.line} ${edit.cell}`, edit]));
  for (const change of changes) {
    const { row, column, text } = change;
    const place = placeInRecord(row, column);
    if (place === undefined) continue;
    const written = row.source?.cells[place] ?? '';
    const edit = { line: row.line, cell: place + 1, was: hashOfCell(written), value: text };
    const key = `${edit.line} ${edit.cell}`;
    if (text === withoutMarks(written)) byPlace.delete(key);
    else byPlace.set(key, isShownFraction(change) ? { ...edit, isNumber: true } : edit);
  }
  return [...byPlace.values()];
}

function changeFiles<Item>(
  session: Session,
  items: readonly Item[],
  fileOf: (item: Item) => number,
  edit: (settings: FileSettings, own: Item[]) => Partial<FileSettings>,
): void {
  const inFile = (recipe: Recipe, file: number): Recipe =>
    withFileSettings(session, recipe, file, (settings) =>
      edit(
        settings,
        items.filter((item) => fileOf(item) === file),
      ),
    );
  session.change((recipe) => [...new Set(items.map(fileOf))].reduce(inFile, recipe));
}

export function editCells(session: Session, changes: readonly CellChange[]): void {
  changeFiles(
    session,
    changes,
    ({ row }) => row.file,
    ({ edits = [] }, own) => ({ edits: editsAfter(edits, own) }),
  );
}

export function setRemoved(session: Session, rows: readonly Row[], areRemoved: boolean): void {
  changeFiles(
    session,
    rows,
    ({ file }) => file,
    ({ removed = [] }, own) => {
      const byLine = new Map(removed.map((entry) => [entry.line, entry]));
      for (const { line, raw = '' } of own) {
        if (areRemoved) byLine.set(line, { line, was: hashOfRecord(raw) });
        else byLine.delete(line);
      }
      return { removed: [...byLine.values()] };
    },
  );
}

/** Brings back lines that were set aside, or sets them aside again. */
export function setKept(session: Session, rows: readonly Row[], areKept: boolean): void {
  changeFiles(
    session,
    rows,
    ({ file }) => file,
    ({ keepLines = [] }, own) => {
      const lines = new Set(own.map(({ line }) => line));
      const others = keepLines.filter((line) => !lines.has(line));
      return { keepLines: areKept ? [...others, ...lines] : others };
    },
  );
}

/** What the recipe says about the file that a row is from. */
function settingsFor({ state }: Session, { file }: Pick<Row, 'file'>): FileSettings | undefined {
  return state.recipe.files.find(
    ({ fingerprint }) => fingerprint === state.snapshot?.fingerprints[file],
  );
}

export function isRemoved(session: Session, row: Row): boolean {
  return settingsFor(session, row)?.removed?.some(({ line }) => line === row.line) ?? false;
}

export function isKept(session: Session, row: Row): boolean {
  return settingsFor(session, row)?.keepLines?.includes(row.line) ?? false;
}
