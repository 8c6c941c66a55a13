import { plural } from '../../core/base/phrases';
import { type Row, textOf } from '../../core/base/table';
import type { Trial } from '../../core/workspace/trial';

/** What a step does to the file's first rows. */
export interface Effect {
  sentence: string;
  /** Cells that it changes or makes. */
  examples: { line: number; column: string; before?: string; after: string }[];
}

const MOST_EXAMPLES = 6;

const keyOf = ({ file, line }: Row): string => `${file} ${line}`;

export function effectOf(before: Trial, after: Trial): Effect {
  const of = (count: number, isWhole: boolean): string =>
    `of ${isWhole ? '' : 'the first '}${plural(count, 'row')}`;
  if (after.count !== before.count)
    return {
      sentence: `It gives ${plural(after.count, 'row')} out ${of(before.count, before.isWhole)}.`,
      examples: [],
    };
  const earlier = new Map(before.rows.map((row) => [keyOf(row), row.cells]));
  const places = after.columns.map(({ name }) =>
    before.columns.findIndex((own) => own.name === name),
  );
  const changes = after.rows
    .map((row) =>
      after.columns.flatMap(({ name }, at) => {
        const place = places[at] ?? -1;
        const cells = earlier.get(keyOf(row));
        const was = place < 0 || !cells ? undefined : textOf(cells[place]);
        const now = textOf(row.cells[at]);
        return was === now ? [] : { line: row.line, column: name, before: was, after: now };
      }),
    )
    .filter((cells) => cells.length > 0);
  const isAll = after.isWhole && after.rows.length === after.count;
  return {
    sentence: `It changes ${changes.length || 'none'} ${of(after.rows.length, isAll)}.`,
    examples: changes.flat().slice(0, MOST_EXAMPLES),
  };
}
