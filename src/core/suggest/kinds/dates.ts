import { listOf, quoted } from '../../base/phrases';
import { isNumberType } from '../../base/table';
import { hintOf } from '../../inspect/columns/names';
import { restyleName } from '../../steps/names';
import { DATE_SOURCES, type DateSource } from '../../steps/reshape/to-date';
import type { SeenColumn, Suggester } from '../sight';

/** What each kind of number is from about 1955 or 1990 to about 2050. */
const RANGES: [from: DateSource, least: number, most: number][] = [
  ['excel', 20_000, 55_000],
  ['unix', 6e8, 2.5e9],
  ['unixMs', 6e11, 2.5e12],
];

const MOMENT_WORDS =
  /(?:^|_)(?:time|ts|epoch|unix|unixtime|created|updated|modified|due|born|at|zeit|when)(?:_|$)/;

/** Any count can fall in these ranges, so the name must speak of a date too. */
function sourceOf({ name, type, values }: SeenColumn): DateSource | undefined {
  const isNamed = hintOf(name) === 'date';
  if (!isNumberType(type) || !(isNamed || MOMENT_WORDS.test(restyleName(name, 'snake_case'))))
    return undefined;
  const numbers = values.map(Number);
  const [from] =
    RANGES.find(([, least, most]) => numbers.every((own) => own >= least && own <= most)) ?? [];
  // A "time" of 45292 is more often a duration.
  const isDuration = from === 'excel' && !isNamed && /time|zeit/i.test(name);
  return numbers.length > 0 && !isDuration ? from : undefined;
}

/** Excel serials and Unix times. */
export const dates: Suggester = ({ columns }) => {
  const found = columns.flatMap((column) => {
    const from = sourceOf(column);
    return from ? { column, from } : [];
  });
  const [first] = found;
  if (!first) return undefined;
  const like = found.filter(({ from }) => from === first.from);
  const steps = like.map(({ column: { name, values }, from }) => ({
    kind: 'toDate' as const,
    column: name,
    from,
    time: (from === 'excel' && values.some((value) => Number(value) % 1 > 0)) || undefined,
  }));
  return {
    text: `Write the ${DATE_SOURCES[first.from]} in ${listOf(
      steps.map(({ column }) => quoted(column)),
      3,
    )} as dates.`,
    action: 'Convert to dates',
    recipe: { steps },
    row: first.column.texts.findIndex(Boolean),
    before: [first.column.name],
  };
};
