import { excerpt, formatCount, quoted } from '../../core/base/phrases';
import {
  type Column,
  type ColumnType,
  reasonsOf,
  type Row,
  stepNameOf,
  textOf,
} from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import type { StepSettings } from '../../core/steps/stages';
import { withoutMarks } from '../../core/values/typed-cell';
import type { ViewName } from '../../core/workspace/views';
import { TYPE_LABELS } from '../controls/choices';
import { placeInRecord } from '../session/cell-edits';

/** A column of the grid in one view. */
export interface ViewColumn extends Pick<Column, 'stepName' | 'isFixed'> {
  id: string;
  /** The same after a rename or a move, so that its width is. */
  key: string;
  name: string;
  /** Set for the columns of the table, and not for those about a record. */
  type?: ColumnType;
  /** Its place among the mapped columns, if it has cells in the file. */
  origin?: number;
  /** Its place among a row's cells, in the Cleaned view. */
  cell?: number;
  /** A formula makes its cells of the file's, so an edit is of the formula's input. */
  isRecomputed?: boolean;
  width: number;
  text(row: Row): string;
  /** It shows the file's own text, with invisible characters made visible. */
  isRaw?: boolean;
}

const CHARACTER_PIXELS = 7.2;
const PADDING_PIXELS = 30;
/** The room that a heading's menu button takes. */
const BUTTON_CHARACTERS = 3;

/** A heading's second line has room for its type and a badge of three digits. */
const BADGE_CHARACTERS = 5;

function widthFor(name: string, examples: readonly string[], type?: ColumnType): number {
  const least = type === 'datetime' ? 21 : type === 'date' ? 11 : 7;
  const heading = type ? TYPE_LABELS[type].length + BADGE_CHARACTERS : 0;
  const characters = Math.max(
    least,
    heading,
    name.length + BUTTON_CHARACTERS,
    ...examples.map((text) => text.length + (type === 'text' ? 3 : 1)),
  );
  return Math.round(Math.min(280, PADDING_PIXELS + CHARACTER_PIXELS * characters));
}

function originalColumns({ files }: Summary): ViewColumn[] {
  const widest = files.reduce((a, b) => (b.examples.length > a.examples.length ? b : a));
  const last = widest.examples.length - 1;
  return widest.examples.map((examples, at) => ({
    id: `c${at}`,
    key: `\nColumn ${at}`,
    name: `Column ${at + 1}`,
    width: widthFor(widest.names[at] ?? '', [...examples, 'Column 10'], 'text'),
    isRaw: true,
    // The cells of a record that is too long stay in sight, in the last column.
    text: ({ cells, file }) =>
      at < last
        ? textOf(cells[at])
        : cells
            .slice(at)
            .map(textOf)
            .join(files[file]?.dialect.delimiter ?? ''),
  }));
}

export function viewColumns(
  view: ViewName,
  summary: Summary,
  steps: readonly StepSettings[] = [],
): ViewColumn[] {
  const { files, columns, mapped, output } = summary;
  const kept = columns.filter(({ settings }) => !settings.drop);
  const examplesOf = (origin = -1): string[] =>
    kept[origin]?.sources.flatMap((places, file) => files[file]?.examples[places[0] ?? -1] ?? []) ??
    [];
  const keyOf = (name: string, origin = -1): string => kept[origin]?.settings.from?.[0] ?? name;
  const aboutRecord = (id: string, name: string, width: number, text: ViewColumn['text']) => ({
    id,
    key: `\n${name}`,
    name,
    width,
    text,
  });
  if (view === 'cleaned') {
    return output.map(({ name, type, origin, stepName, isFixed }, at) => ({
      id: `c${at}`,
      name,
      stepName,
      isFixed,
      type,
      origin,
      key: keyOf(name, origin),
      cell: at,
      isRecomputed: steps.some(
        (step) => step.kind === 'compute' && !step.off && step.name === (stepName ?? name),
      ),
      width: widthFor(name, origin === undefined ? [' '.repeat(12)] : examplesOf(origin), type),
      text: ({ cells }) => textOf(cells[at]),
    }));
  }
  const about: ViewColumn[] =
    files.length > 1
      ? [aboutRecord('file', 'File', 140, ({ file }) => files[file]?.name ?? '')]
      : [];
  if (view === 'original')
    return [...about, aboutRecord('why', 'Note', 130, reasonsOf), ...originalColumns(summary)];
  about.push(aboutRecord('why', 'Why', view === 'setAside' ? 200 : 340, reasonsOf));
  if (view === 'setAside')
    return [...about, { ...aboutRecord('raw', 'Text', 900, ({ raw }) => raw ?? ''), isRaw: true }];
  const sources = mapped.filter(({ origin }) => origin !== undefined);
  return [
    ...about,
    ...sources.map(({ name, type, origin }, at): ViewColumn => ({
      id: `c${at}`,
      name,
      type,
      origin,
      key: keyOf(name, origin),
      width: widthFor(name, examplesOf(origin), type),
      text: (row) => (row.originals ? inputOf({ origin }, row) : at === 0 ? (row.raw ?? '') : ''),
    })),
  ];
}

/** What the user has typed in place of the file's text. */
export function typedInto(column: Pick<ViewColumn, 'origin'>, row: Row): string | undefined {
  const place = placeInRecord(row, column) ?? -1;
  const typed = row.source?.edited?.[place];
  return typed === undefined || typed === row.source?.cells[place]
    ? undefined
    : withoutMarks(typed);
}

/** The text that cleaning starts from. */
function inputOf(column: Pick<ViewColumn, 'origin'>, row: Row): string {
  return typedInto(column, row) ?? row.originals?.[column.origin ?? -1] ?? '';
}

export function isEditable(column: ViewColumn, row: Row): boolean {
  return placeInRecord(row, column) !== undefined;
}

export function whyNotEditable({ name, type, origin, isFixed }: ViewColumn): string {
  if (isFixed) return `Every row of ${quoted(name)} is the same. Change it under Map columns.`;
  if (!type) return 'This column shows the file as it is. Edit its cells in the Cleaned view.';
  return origin === undefined
    ? `A step makes the column ${quoted(name)}. Change the step, or edit the cells that it is made of. The Columns panel shows hidden ones again.`
    : `The file has no cell of ${quoted(name)} in this row, or the row is not in the table.`;
}

/** What an edit starts from. */
export function startingText(column: ViewColumn, row: Row): string {
  return column.isRecomputed && isEditable(column, row) ? inputOf(column, row) : column.text(row);
}

/** The row as it will look with this text in a cell, as far as can be told without cleaning it. */
export function withTyped(row: Row, column: ViewColumn, text: string): Row {
  const { source, cells, problems } = row;
  const place = placeInRecord(row, column);
  if (!source || place === undefined) return row;
  return {
    ...row,
    cells: column.cell === undefined ? cells : cells.with(column.cell, text),
    problems: problems?.filter((problem) => problem.column !== stepNameOf(column)),
    source: { ...source, edited: (source.edited ?? source.cells).with(place, text) },
  };
}

/** Whether a spreadsheet should take the cell for a number, with its sign. */
export function showsNumber(column: ViewColumn, row: Row): boolean {
  return column.type !== 'text' && /^[+-]?\d[\d.,]*(?:e[+-]?\d+)?$/i.test(column.text(row));
}

export function describePlace(column: ViewColumn | undefined, row: Row | undefined): string {
  return [row && `Line ${formatCount(row.line)}`, column?.type && excerpt(column.name, 30)]
    .filter(Boolean)
    .join(', ');
}

/** The file's text behind a cell, if cleaning or an edit has changed it. */
export function changedFrom(column: ViewColumn, row: Row): string | undefined {
  const original = column.origin === undefined ? undefined : row.originals?.[column.origin];
  return original === column.text(row) ? undefined : original;
}

export function problemsOf(own: ViewColumn, row: Row) {
  if (own.type === undefined || own.isFixed) return [];
  return (row.problems ?? []).filter(({ column }) => column === stepNameOf(own));
}

const SIGNS: Record<string, string> = { ' ': '·', '\t': '→', '\n': '↵', '\r': '␍', '\u00a0': '⍽' };
/** A cell can hold megabytes, and shows a line. */
const SHOWN_CHARACTERS = 500;

/** Line breaks always get a sign. In raw text so do padding, odd spaces and what has no width. */
export function visible(text: string, isRaw = false): string {
  const invisible = isRaw ? /(?<=^ *) | (?= *$)|[^\P{Z} ]|[\p{Cc}\p{Cf}]/gu : /[\t\r\n]/g;
  return text
    .slice(0, SHOWN_CHARACTERS)
    .replace(
      invisible,
      (character) =>
        SIGNS[character] ??
        `‹U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}›`,
    );
}
