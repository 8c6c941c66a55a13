import {
  type Candidate,
  type Clue,
  settledReading,
  supportOf,
  type Verdict,
  verdictOf,
  Weight,
  whether,
} from '../../base/doubt';
import { Kind, Trait } from '../../values/kind';
import { BACKSLASH_CURRENCY, type DecimalMark } from '../../values/number';
import { Share } from '../statistics';
import { numbersIn, type SeenColumn, type Surroundings, vote } from './column';

/** Signs whose countries write a decimal dot. */
const DOT_CURRENCIES = ['$', '£', '¥', '₹', '円', '元', '원', BACKSLASH_CURRENCY];

const { hint, sign, strong, proof } = Weight;

/** Whether `2,4` is a number, in a column that has no comma which could only be a decimal mark. */
export function pairsAreDecimals(column: SeenColumn, around?: Surroundings): Verdict<boolean> {
  const numbers = numbersIn(column);
  const pairs = numbers.with(Trait.pair);
  const seen = column.glimpse.flatMap((text) =>
    /^\d\d?,\d\d?$/.test(text) ? [text.split(',')] : [],
  );
  // A list names each choice once and in order, and none with a leading zero.
  const couldBeLists = seen.every(([a, b = '']) => Number(a) < Number(b) && !b.startsWith('0'));
  return whether(
    [true, strong],
    [
      numbers.of(Kind.commaNumber).count > pairs.count ||
        numbers.of(Kind.eitherWithComma, Kind.eitherWithDot).count > 0,
      proof,
    ],
    [!couldBeLists, strong],
    [pairs.with(Trait.cents).count === pairs.count || pairs.count === numbers.count, strong],
    [around?.decimal === ',', strong],
    [column.hint === 'amount', sign],
    [around?.decimal === '.', -strong],
    [around?.delimiter === ',', -strong],
    [around?.delimiter === ',' && !pairs.makeUp(Share.some, numbers), -strong],
    [column.cells.of(Kind.list).count > 0, -strong],
  );
}

/** What the cells alone prove. Pairs that could be lists prove nothing to other columns. */
export function provenDecimal(
  column: SeenColumn,
  delimiter: string | null,
): DecimalMark | 'mixed' | undefined {
  const numbers = numbersIn(column);
  const alone = { delimiter, hasDottedDates: false, chosen: {} };
  const countsPairs = !numbers.has(Trait.pair) || settledReading(pairsAreDecimals(column, alone));
  return vote([
    ['.', numbers.of(Kind.dotNumber)],
    [',', numbers.of(Kind.commaNumber).without(countsPairs ? 0 : Trait.pair)],
  ]);
}

function decimalVerdict(
  column: SeenColumn,
  around: Surroundings,
  own: DecimalMark | 'mixed' | undefined,
): Verdict<DecimalMark> {
  const numbers = numbersIn(column);
  const [dots, commas] = [Kind.eitherWithDot, Kind.eitherWithComma].map(
    (kind) => numbers.of(kind).count > 0,
  );
  // Beside 828, the mark in 105.911 groups thousands: with three places it would be 828.000.
  const wholes = numbers.of(Kind.whole).without(Trait.typed);
  const hasSmallCounts =
    wholes.has(Trait.small) &&
    wholes.without(Trait.small).forms.every(({ example }) => !/[1-9]/.test(example));
  const { delimiter, decimal: others } = around;
  const isOpen = own === undefined;
  const isUnproven = isOpen && others === undefined;
  const candidate = (mark: DecimalMark, ...clues: Clue[]): Candidate<DecimalMark> => ({
    reading: mark,
    support: supportOf(
      [own === mark, proof],
      [isOpen && column.remembered?.decimal === mark, proof],
      [isOpen && others === mark, strong + sign],
      ...clues,
    ),
  });
  return verdictOf(
    candidate(
      '.',
      // In a comma file, 1.250 is what Rinse itself writes, and it must stay so.
      [
        isOpen && delimiter === ',' && !commas && others !== ',' && !column.remembered?.decimal,
        strong,
      ],
      [isUnproven && delimiter === ',' && commas, hint],
      [isUnproven && around.dateOrder === 'MDY', strong],
      [isUnproven && commas && DOT_CURRENCIES.includes(numbers.tags[0] ?? ''), strong],
      [isOpen && hasSmallCounts && commas && !dots, sign],
    ),
    candidate(
      ',',
      [isUnproven && delimiter === ';' && (around.hasDottedDates || (commas && !dots)), strong],
      [isOpen && hasSmallCounts && dots && !commas, sign],
    ),
  );
}

/** The column's decimal mark. Undefined where neither the file nor the user settles it. */
export function decimalOf(column: SeenColumn, around: Surroundings): DecimalMark | undefined {
  const { chosen, delimiter } = around;
  const hasDecimalPairs =
    numbersIn(column).has(Trait.pair) && settledReading(pairsAreDecimals(column, around));
  const own = provenDecimal(column, delimiter) ?? (hasDecimalPairs ? ',' : undefined);
  return (
    chosen.decimal ?? settledReading(decimalVerdict(column, around, own)) ?? chosen.assumeDecimal
  );
}
