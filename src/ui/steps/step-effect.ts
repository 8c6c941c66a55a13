import { formatCount, plural } from '../../core/base/phrases';
import { type Row, textOf } from '../../core/base/table';
import type { Trial } from '../../core/workspace/trial';

export interface Example {
  /** The line, and the column or the fate. */
  place: string;
  before?: string;
  after?: string;
}

/** What a step does to the file's first rows. */
export interface Effect {
  sentence: string;
  examples: Example[];
}

const MOST_EXAMPLES = 6;

const keyOf = ({ file, line }: Pick<Row, 'file' | 'line'>): string => `${file} ${line}`;
const lineOf = ({ line }: Row): string => `Line ${formatCount(line)}`;
const textsOf = ({ cells }: Row): string => cells.map(textOf).filter(Boolean).join(' · ');

/** The rows that go. A duplicate comes with the row that stays in its place. */
function removals(after: Trial, earlier: ReadonlyMap<string, Row>): Example[] {
  return after.filtered.flatMap(({ file, line, citedLine }) => {
    const row = earlier.get(keyOf({ file, line }));
    if (!row) return [];
    const twin = citedLine && earlier.get(keyOf({ file, line: citedLine }));
    const gone = { place: `${lineOf(row)} goes`, before: textsOf(row) };
    return twin ? [{ place: `${lineOf(twin)} stays`, after: textsOf(twin) }, gone] : gone;
  });
}

function newRows({ columns, rows }: Trial): Example[] {
  return [
    { place: 'Columns', after: columns.map(({ name }) => name).join(' · ') },
    ...rows.map((row, at) => ({ place: `Row ${at + 1}`, after: textsOf(row) })),
  ];
}

/** For each row that changes, its cells that do. */
function changedCells(before: Trial, after: Trial, earlier: ReadonlyMap<string, Row>): Example[][] {
  const places = after.columns.map(({ name }) =>
    before.columns.findIndex((own) => own.name === name),
  );
  return after.rows
    .map((row) =>
      after.columns.flatMap(({ name }, at) => {
        const cell = earlier.get(keyOf(row))?.cells[places[at] ?? -1];
        const was = cell === undefined ? undefined : textOf(cell);
        const now = textOf(row.cells[at]);
        return (was ?? '') === now
          ? []
          : { place: `${lineOf(row)}, ${name}`, before: was, after: now };
      }),
    )
    .filter((cells) => cells.length > 0);
}

function describeFlags({ rows }: Trial, earlier: ReadonlyMap<string, Row>): string {
  const fresh = rows.flatMap((row) => {
    const known = earlier.get(keyOf(row))?.problems?.length ?? 0;
    return row.problems?.slice(known).slice(0, 1) ?? [];
  });
  const [first] = fresh;
  if (!first) return '';
  return ` It flags ${plural(fresh.length, 'row')}${first.text && `, first for “${first.text}”`}: ${first.message}.`;
}

export function effectOf(before: Trial, after: Trial): Effect {
  const of = (count: number, isWhole: boolean): string =>
    `of ${isWhole ? '' : 'the first '}${plural(count, 'row')}`;
  const earlier = new Map(before.rows.map((row) => [keyOf(row), row]));
  const flags = describeFlags(after, earlier);
  const namesOf = ({ columns }: Trial): string => columns.map(({ name }) => name).join('\n');
  if (after.count !== before.count) {
    const onlyRemoves = after.count < before.count && namesOf(after) === namesOf(before);
    return {
      sentence: `It gives ${plural(after.count, 'row')} out ${of(before.count, before.isWhole)}.${flags}`,
      examples: (onlyRemoves ? removals(after, earlier) : newRows(after)).slice(0, MOST_EXAMPLES),
    };
  }
  const changes = changedCells(before, after, earlier);
  const isAll = after.isWhole && after.rows.length === after.count;
  return {
    sentence: `It changes ${changes.length || 'none'} ${of(after.rows.length, isAll)}.${flags}`,
    examples: changes.flat().slice(0, MOST_EXAMPLES),
  };
}
