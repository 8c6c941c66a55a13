import { decide, type Verdict, Weight, whether } from '../../base/doubt';
import type { ColumnType } from '../../base/table';
import { classify, Kind, KIND_MASK, Trait } from '../../values/kind';
import {
  BACKSLASH_CURRENCY,
  type DecimalMark,
  isRoundedCode,
  splitNumber,
} from '../../values/number';
import { Share } from '../statistics';
import { type ColumnGuess, numbersIn, type SeenColumn, type Surroundings } from './column';
import { pairsAreDecimals } from './decimal-mark';
import type { Cells } from './evidence';

const GROUPS = Trait.dotGroups | Trait.commaGroups | Trait.spaceGroups | Trait.apostropheGroups;
const SIGNS = Trait.trailingMinus | Trait.trailingPlus | Trait.brackets;
/** Spellings that a guess gives up only where the column is behind it. */
export const LOSSY_TRAITS = SIGNS | Trait.padded | Trait.percent;

/** A national phone number has at least so many digits, and few amounts all have as many. */
const PHONE_DIGITS = 9;
/** Fewer cells than this that share a pattern may do so by chance. */
const PATTERN_CELLS = 3;
const YEAR_AND_MONTH = /^(?:(?:19|20)\d\d[.,](?:0[1-9]|1[0-2])|(?:0[1-9]|1[0-2])\.(?:19|20)\d\d)$/;
const { strong } = Weight;

/** Most cells have a fraction, groups or a currency. */
function looksLikeAmounts(numbers: Cells): boolean {
  const marked = Trait.fraction | GROUPS | Trait.tagged | Trait.percent;
  const either: number[] = [Kind.eitherWithDot, Kind.eitherWithComma];
  return numbers
    .where(({ found }) => (found & marked) !== 0 || either.includes(found & KIND_MASK))
    .makeUp(Share.some, numbers);
}

/** `0012,50` is an amount where it has a sign or a decimal comma, and otherwise a code such as `01.10`. */
function paddingIsLayout(column: SeenColumn): boolean {
  const padded = numbersIn(column).with(Trait.padded);
  const isSigned = padded.where(
    ({ found, example }) =>
      (found & (SIGNS | Trait.leadingMinus | Trait.tagged)) !== 0 || example.startsWith('+'),
  );
  return (
    isSigned.count > 0 ||
    padded.of(Kind.commaNumber).count > 0 ||
    (padded.count > 0 && column.hint === 'amount')
  );
}

function codesIn(column: SeenColumn): number {
  const isLayout = paddingIsLayout(column);
  return (
    column.cells.of(Kind.code).count + (isLayout ? 0 : numbersIn(column).with(Trait.padded).count)
  );
}

/** Digits that parse, and are no quantity: months such as `2024.10`, dial codes, and phone numbers in groups. */
function areLabels(column: SeenColumn): boolean {
  const numbers = numbersIn(column);
  const seen = column.glimpse.filter((text) => splitNumber(text));
  const isPattern = seen.length >= PATTERN_CELLS;
  if (
    isPattern &&
    numbers.of(Kind.whole).count === 0 &&
    seen.every((text) => YEAR_AND_MONTH.test(text))
  )
    return true;
  if (
    column.hint === 'amount' ||
    numbers.has(Trait.tagged | Trait.leadingMinus | Trait.typed | Trait.percent)
  )
    return false;
  const isCode = column.hint === 'code';
  // Where 2.0.1 stands among them, 1.10 is a version too.
  if (numbers.has(Trait.fraction))
    return isCode && column.glimpse.some((text) => /^\d+(?:\.\d+){2,}$/.test(text));
  if (isPattern && numbers.forms.every(({ example }) => /^\+\d+$/.test(example))) return true;
  const lengths = new Set(seen.map((text) => text.replace(/\D/g, '').length));
  const isEven = isPattern && lengths.size === 1;
  if (numbers.has(Trait.spaceGroups))
    return isCode || (isEven && Math.min(...lengths) >= PHONE_DIGITS);
  return isCode && isPattern && numbers.with(Trait.dotGroups).makeUp(Share.nearlyAll, numbers);
}

export function holdsNumbers(column: SeenColumn): boolean {
  const numbers = numbersIn(column);
  if (numbers.count === 0 || numbers.of(Kind.address).count > numbers.count / 2) return false;
  // One code shows that whole numbers are codes too; among amounts it is only an odd cell.
  const codes = codesIn(column);
  const fractions = numbers.with(Trait.fraction | Trait.typed).without(Trait.padded).count;
  if (codes > 0 && (codes > Share.some * fractions || numbers.has(Trait.padded))) return false;
  // Plain integers gain nothing from a type, and are often mixed with codes such as 12a.
  const isPlain =
    numbers.of(Kind.whole).without(Trait.respelled | Trait.fraction).count === numbers.count;
  return (
    numbers.makeUp(isPlain ? Share.nearlyAll : Share.most, column.filled) && !areLabels(column)
  );
}

/** Whether `14-` and `(1)` are negative numbers, and `100+` a positive one. */
function signsVerdict(column: SeenColumn, trait: number): Verdict<boolean> {
  const numbers = numbersIn(column);
  const [marked, others] = [numbers.with(trait), numbers.without(SIGNS)];
  const isMoney = marked.with(Trait.cents | Trait.tagged).makeUp(Share.half, marked);
  if (trait === Trait.trailingPlus) {
    // An open band is the last of its column. Where plus is a sign, every number has one.
    const areAllSigned = numbers.with(SIGNS).makeUp(Share.nearlyAll, numbers);
    const isSign = areAllSigned && (numbers.has(Trait.trailingMinus) || marked.has(Trait.cents));
    return whether([isSign, strong], [!isSign, -strong]);
  }
  const isAmounts = looksLikeAmounts(numbers);
  return whether(
    [isAmounts, strong],
    [isMoney, strong],
    [column.hint === 'amount', strong],
    // A column has one way to write a negative number, and would hardly hold nothing else.
    [numbers.has(Trait.leadingMinus), -strong],
    [others.count === 0 && !numbers.has(Trait.trailingPlus | Trait.trailingMinus), -strong],
    [!isAmounts && column.hint !== 'amount' && marked.count < 2, -strong],
    [!isAmounts && column.cells.of(Kind.qualified).count > 0, -strong],
    [!isAmounts && numbers.has(Trait.trailingPlus) && others.count > 0, -strong],
    [column.hint === 'code', -strong],
  );
}

/** The one currency that speaks for the column: '' if none does, undefined if they are mixed. */
function currencyOf(column: SeenColumn): string | undefined {
  const numbers = numbersIn(column);
  const tagged = numbers.with(Trait.tagged);
  const [commonest = ''] = tagged.tags;
  const isForeign =
    column.remembered?.currency !== commonest &&
    !tagged.makeUp(
      Share.half,
      numbers.where(({ example }) => example !== '0'),
    );
  if (isForeign && (tagged.count < PATTERN_CELLS || !tagged.makeUp(Share.some, numbers))) return '';
  const isYen = column.hint === 'amount' || tagged.of(Kind.whole).count < tagged.count;
  if (commonest === BACKSLASH_CURRENCY && !isYen) return '';
  return tagged.tagged(commonest).makeUp(Share.nearlyAll, tagged) ? commonest : undefined;
}

/** Excel shows twelve digits or more as `4.00638E+12`, and saves what it shows. */
function holdsRoundedCodes(column: SeenColumn): boolean {
  const numbers = numbersIn(column);
  if (!numbers.has(Trait.exponent) || !column.glimpse.some(isRoundedCode)) return false;
  const areAllRounded = column.glimpse.every(
    (text) => isRoundedCode(text) || /^\d{6,}$/.test(text),
  );
  return column.hint === 'code' || (areAllRounded && column.hint !== 'amount');
}

/** A slip is made once. `At-Large` among district numbers is one of the column's values. */
function recurringWords({ glimpse }: SeenColumn): string[] | undefined {
  const words = glimpse.filter((text) => classify(text) === Kind.text);
  const recurring = [...new Set(words)].filter(
    (word) => words.filter((other) => other === word).length > 1,
  );
  return recurring.length > 0 ? recurring : undefined;
}

function numberType(numbers: Cells, decimal: DecimalMark | undefined): ColumnType {
  if (numbers.has(Trait.exponent)) return 'float';
  const fractions = numbers.of(decimal === ',' ? Kind.eitherWithComma : Kind.eitherWithDot);
  return numbers.has(Trait.fraction) || fractions.count > 0 ? 'decimal' : 'integer';
}

/** For a column that `holdsNumbers`. `guess` is the column as text. */
export function guessNumbers(
  column: SeenColumn,
  around: Surroundings,
  guess: ColumnGuess,
): ColumnGuess {
  const { chosen } = around;
  const { decimal } = guess.spelling;
  const all = numbersIn(column);
  const asText = (changes: Partial<ColumnGuess>): ColumnGuess => ({ ...guess, ...changes });
  let keeps = LOSSY_TRAITS & ~(paddingIsLayout(column) ? Trait.padded : 0);

  if (
    all.has(Trait.pair) &&
    (chosen.decimal ?? chosen.assumeDecimal ?? column.remembered?.decimal) !== ','
  ) {
    const { reading, stance } = decide(pairsAreDecimals(column, around));
    const example = all.with(Trait.pair).example ?? '';
    if (stance === 'ask' && (chosen.decimal ?? chosen.assumeDecimal) === undefined)
      return asText({ open: { subject: 'decimal', example, type: 'decimal' } });
    if (!reading) keeps |= Trait.pair;
  }
  for (const trait of [Trait.trailingMinus, Trait.trailingPlus, Trait.brackets].filter((own) =>
    all.has(own),
  )) {
    const { reading, stance } = decide(signsVerdict(column, trait));
    if (stance === 'ask' && chosen.assumeSigns === undefined)
      return asText({
        open: {
          subject: 'signs',
          example: all.with(trait).example ?? '',
          type: numberType(all, decimal),
        },
      });
    if (stance === 'ask' ? chosen.assumeSigns : reading) keeps &= ~trait;
  }

  const arePercentages = !all.without(Trait.percent).makeUp(Share.most, all);
  const numbers = all.without(arePercentages ? keeps & ~Trait.percent : keeps);
  const marked = numbers.except(Kind.whole);
  if (!numbers.makeUp(Share.most, all)) return guess;
  const currency = currencyOf(column);
  if (currency === undefined)
    return asText({
      unconverted: { reason: 'currencies', example: all.with(Trait.tagged).example ?? '' },
    });
  if (decimal === undefined && marked.count > 0) {
    const example =
      marked.of(Kind.eitherWithComma, Kind.eitherWithDot).example ??
      marked.of(Kind.commaNumber).example ??
      '';
    if (arePercentages && marked.of(Kind.commaNumber, Kind.eitherWithComma).count === 0)
      return guess;
    return asText({
      open: { subject: 'decimal', example, type: arePercentages ? 'text' : 'decimal' },
    });
  }
  if (arePercentages)
    return decimal === ',' && marked.count > 0
      ? asText({ spelling: { ...guess.spelling, hasPercentages: true } })
      : guess;
  const ruins = holdsRoundedCodes(column) ? 'roundedCodes' : guess.spelling.ruins;
  const type = numberType(numbers, decimal);
  const words = type === 'integer' && !looksLikeAmounts(all) ? recurringWords(column) : undefined;
  return { ...guess, type, spelling: { ...guess.spelling, keeps, currency, ruins, words } };
}
