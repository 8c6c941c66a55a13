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

type Sources = ReadonlyMap<Row, Row | undefined>;

const MOST_EXAMPLES = 6;

const keyOf = ({ file, line }: Pick<Row, 'file' | 'line'>): string => `${file} ${line}`;
const lineOf = ({ line }: Row): string => `Line ${formatCount(line)}`;
const textsOf = ({ cells }: Row): string =>
  cells.map((cell) => textOf(cell) || '(empty)').join(' · ');
const areEqual = (a: Row, b: Row): boolean => textsOf(a) === textsOf(b);

/** A step may have made several rows of one line. */
function byLine(rows: readonly Row[]): Map<string, Row[]> {
  const lines = new Map<string, Row[]>();
  for (const row of rows) lines.set(keyOf(row), [...(lines.get(keyOf(row)) ?? []), row]);
  return lines;
}

/** For each row, the one that it was: one of its line that is equal, or else has its place there. */
function sourcesOf(before: Trial, after: Trial): Sources {
  const earlier = byLine(before.rows);
  return new Map(
    [...byLine(after.rows)].flatMap(([key, rows]) => {
      const own = earlier.get(key) ?? [];
      return rows.map((row, at) => [
        row,
        own.find((was) => areEqual(was, row)) ?? own[at] ?? own[0],
      ]);
    }),
  );
}

/** The rows that go. A duplicate comes with the row that stays in its place. */
function removals(before: Trial, after: Trial, sources: Sources): Example[] {
  const earlier = byLine(before.rows);
  const taken = new Set(sources.values());
  return after.filtered.flatMap(({ file, line, citedLine = 0 }) => {
    const row = earlier.get(keyOf({ file, line }))?.find((own) => !taken.has(own));
    if (!row) return [];
    taken.add(row);
    const cited = earlier.get(keyOf({ file, line: citedLine })) ?? [];
    const twin = cited.find((own) => own !== row && areEqual(own, row)) ?? cited[0];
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
function changedCells(before: Trial, after: Trial, sources: Sources): Example[][] {
  const places = after.columns.map(({ name }) =>
    before.columns.findIndex((own) => own.name === name),
  );
  return after.rows
    .map((row) =>
      after.columns.flatMap(({ name }, at) => {
        const cell = sources.get(row)?.cells[places[at] ?? -1];
        const was = cell === undefined ? undefined : textOf(cell);
        const now = textOf(row.cells[at]);
        return (was ?? '') === now
          ? []
          : { place: `${lineOf(row)}, ${name}`, before: was, after: now };
      }),
    )
    .filter((cells) => cells.length > 0);
}

function describeFlags({ rows }: Trial, sources: Sources): string {
  const fresh = rows.flatMap((row) => {
    const known = sources.get(row)?.problems?.length ?? 0;
    return row.problems?.slice(known).slice(0, 1) ?? [];
  });
  const [first] = fresh;
  if (!first) return '';
  return ` It flags ${plural(fresh.length, 'row')}${first.text && `, first for “${first.text}”`}: ${first.message}.`;
}

export function effectOf(before: Trial, after: Trial): Effect {
  const of = (count: number, isWhole: boolean): string =>
    `of ${isWhole ? '' : 'the first '}${plural(count, 'row')}`;
  const sources = sourcesOf(before, after);
  const flags = describeFlags(after, sources);
  const namesOf = ({ columns }: Trial): string => columns.map(({ name }) => name).join('\n');
  if (after.count !== before.count) {
    const onlyRemoves = after.count < before.count && namesOf(after) === namesOf(before);
    return {
      sentence: `It gives ${plural(after.count, 'row')} out ${of(before.count, before.isWhole)}.${flags}`,
      examples: (onlyRemoves ? removals(before, after, sources) : newRows(after)).slice(
        0,
        MOST_EXAMPLES,
      ),
    };
  }
  const changes = changedCells(before, after, sources);
  const isAll = after.isWhole && after.rows.length === after.count;
  return {
    sentence: `It changes ${changes.length || 'none'} ${of(after.rows.length, isAll)}.${flags}`,
    examples: changes.flat().slice(0, MOST_EXAMPLES),
  };
}
