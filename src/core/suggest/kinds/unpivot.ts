import { plural } from '../../base/phrases';
import { isNumberType } from '../../base/table';
import { share, Share } from '../../inspect/statistics';
import { freeNames } from '../../steps/names';
import type { StepSettings } from '../../steps/stages';
import { splitDate } from '../../values/date';
import { monthNumber } from '../../values/date-names';
import { namesOf, type Suggester } from '../sight';

const YEAR = '(?:1[89]|2[01])\\d\\d';
const matching = (pattern: string) => (name: string) =>
  new RegExp(`^(?:${pattern})$`, 'i').test(name);

const isYear = matching(`(?:FY|YR?|X)? ?${YEAR}(?: \\[YR${YEAR}\\]|年|년)?`);

function isMonth(name: string): boolean {
  const [, word = ''] = /^(\p{L}{3,})\.?(?:[ /-]?(?:\d\d){1,2})?$/u.exec(name) ?? [];
  return monthNumber(word) !== undefined || matching(`${YEAR}[-/.M](?:0[1-9]|1[0-2])`)(name);
}

/** What a column's name can say about time, and how many such columns make a series. */
const PERIODS: [period: string, isNamed: (name: string) => boolean, least: number][] = [
  ['Year', isYear, 2],
  ['Month', isMonth, 3],
  ['Year', matching(`${YEAR}[-/–](?:\\d\\d){1,2}`), 3],
  ['Quarter', matching(`${YEAR}[ -]?Q[1-4]|Q[1-4][ -]?${YEAR}`), 3],
  ['Date', (name) => splitDate(name) !== undefined, 3],
];

/** A column for each year, quarter, month or day, in the file itself: a pivot's are wanted as they are. */
export const unpivot: Suggester = ({ columns }) => {
  for (const [period, isNamed, least] of PERIODS) {
    const turned = columns.filter(({ name, origin }) => origin !== undefined && isNamed(name));
    const staying = columns.filter((column) => !turned.includes(column));
    const filled = turned.filter(({ values }) => values.length > 0);
    const areNumbers = share(filled, ({ type }) => isNumberType(type)) >= Share.most;
    if (turned.length < least || staying.length === 0 || !areNumbers) continue;
    const [names = '', values = ''] = freeNames(staying, period, 'Value');
    const pairs = namesOf(turned).flatMap((name): [string, string][] => {
      const year = isYear(name) ? /\d{4}/.exec(name)?.[0] : undefined;
      return year && year !== name ? [[name, year]] : [];
    });
    const steps: StepSettings[] = [{ kind: 'unpivot', columns: namesOf(turned), names, values }];
    if (pairs.length > 0) steps.push({ kind: 'replaceValues', column: names, pairs });
    return {
      text: `Turn the ${plural(turned.length, `${period.toLowerCase()} column`)} into rows, with a ${names} and a ${values}.`,
      action: 'Turn into rows',
      recipe: { steps },
      row: Math.max(0, turned[0]?.texts.findIndex(Boolean) ?? 0),
      before: namesOf(turned.slice(0, 2)),
      after: [names, values],
    };
  }
  return undefined;
};
