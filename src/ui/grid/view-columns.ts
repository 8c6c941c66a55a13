import { type ColumnType, reasonsOf, type Row, textOf } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import type { ViewName } from '../../core/workspace/views';
import { TYPE_LABELS } from '../controls/choices';

/** A column of the grid in one view. */
export interface ViewColumn {
  id: string;
  name: string;
  /** Set for the columns of the table, and not for those about a record. */
  type?: ColumnType;
  /** Its place among the mapped columns, if it has cells in the file. */
  origin?: number;
  width: number;
  text(row: Row): string;
  /** It shows the file's own text, with invisible characters made visible. */
  isRaw?: boolean;
}

const CHARACTER_PIXELS = 7.2;
const PADDING_PIXELS = 30;

/** A heading's second line has room for its type and a badge of three digits. */
const BADGE_CHARACTERS = 5;

function widthFor(name: string, examples: readonly string[], type?: ColumnType): number {
  const least = type === 'datetime' ? 19 : type === 'date' ? 10 : 7;
  const heading = type ? TYPE_LABELS[type].length + BADGE_CHARACTERS : 0;
  const characters = Math.max(
    least,
    heading,
    name.length + 1,
    ...examples.map((text) => text.length + (type === 'text' ? 3 : 1)),
  );
  return Math.round(Math.min(280, PADDING_PIXELS + CHARACTER_PIXELS * characters));
}

function originalColumns({ files }: Summary): ViewColumn[] {
  const widest = files.reduce((a, b) => (b.examples.length > a.examples.length ? b : a));
  const last = widest.examples.length - 1;
  return widest.examples.map((examples, at) => ({
    id: `c${at}`,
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

export function viewColumns(view: ViewName, summary: Summary): ViewColumn[] {
  const { files, columns, mapped, output } = summary;
  const kept = columns.filter(({ settings }) => !settings.drop);
  const examplesOf = (origin = -1): string[] =>
    kept[origin]?.sources.flatMap((places, file) => files[file]?.examples[places[0] ?? -1] ?? []) ??
    [];
  if (view === 'cleaned') {
    return output.map(({ name, type, origin }, at) => ({
      id: `c${at}`,
      name,
      type,
      origin,
      width: widthFor(name, origin === undefined ? [' '.repeat(12)] : examplesOf(origin), type),
      text: ({ cells }) => textOf(cells[at]),
    }));
  }
  const about: ViewColumn[] =
    files.length > 1
      ? [{ id: 'file', name: 'File', width: 140, text: ({ file }) => files[file]?.name ?? '' }]
      : [];
  if (view === 'original')
    return [
      ...about,
      { id: 'why', name: 'Note', width: 130, text: reasonsOf },
      ...originalColumns(summary),
    ];
  about.push({ id: 'why', name: 'Why', width: view === 'setAside' ? 200 : 340, text: reasonsOf });
  if (view === 'setAside')
    return [
      ...about,
      { id: 'raw', name: 'Text', width: 900, isRaw: true, text: ({ raw }) => raw ?? '' },
    ];
  const sources = mapped.filter(({ origin }) => origin !== undefined);
  return [
    ...about,
    ...sources.map(({ name, type, origin }, at): ViewColumn => ({
      id: `c${at}`,
      name,
      type,
      origin,
      width: widthFor(name, examplesOf(origin), type),
      text: ({ originals, raw }) => (originals ? originals[at] : at === 0 ? raw : '') ?? '',
    })),
  ];
}

/** The file's text behind a cell, if cleaning has changed it. */
export function changedFrom(column: ViewColumn, row: Row): string | undefined {
  const original = column.origin === undefined ? undefined : row.originals?.[column.origin];
  return original === column.text(row) ? undefined : original;
}

export function problemsOf({ name, type }: ViewColumn, row: Row) {
  return type === undefined ? [] : (row.problems ?? []).filter(({ column }) => column === name);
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
