import { isNumberType } from '../../base/table';
import type { ReadSettings, RememberedColumn } from '../../read/settings';
import { findCulture } from '../../values/culture';
import type { DateOrder } from '../../values/date';
import { Kind, Trait } from '../../values/kind';
import type { DecimalMark } from '../../values/number';
import type { Spelling } from '../../values/spelling';
import { Share } from '../statistics';
import {
  type ColumnGuess,
  NUMBER_KINDS,
  type SeenColumn,
  type Surroundings,
  unanimous,
} from './column';
import { type CultureGuess, cultureOf } from './culture';
import {
  compactDateType,
  DOTTED_KINDS,
  guessDates,
  holdsDates,
  ordersOf,
  provenOrder,
  zonesOf,
} from './dates';
import { decimalOf, provenDecimal } from './decimal-mark';
import { Cells, type Evidence } from './evidence';
import { contradictionsOf, withRememberedType } from './memory';
import { hintOf } from './names';
import { guessNumbers, holdsNumbers } from './numbers';

/** Decides each column's type and spelling: from its own cells, then from the rest of the file. */

export interface ColumnsSeen {
  evidence: Evidence;
  /** For each column, its first values. */
  glimpses: readonly string[][];
  names: readonly string[];
  delimiter: string | null;
  /** The source says which cells are numbers, as a workbook or JSON does. */
  isTyped: boolean;
  remembered: readonly (RememberedColumn | undefined)[];
}

function seenColumn(
  { evidence, glimpses, names, remembered }: ColumnsSeen,
  at: number,
): SeenColumn {
  const cells = new Cells(evidence[at]);
  const filled = cells.except(Kind.empty, Kind.nullWord, Kind.symbol, Kind.bound);
  const first = glimpses[at] ?? [];
  const later = filled.forms.map(({ example }) => example).filter((text) => !first.includes(text));
  return {
    cells,
    filled,
    glimpse: [...first, ...later],
    hint: hintOf(names[at] ?? ''),
    remembered: remembered[at],
  };
}

function surroundingsOf(
  columns: readonly SeenColumn[],
  delimiter: string | null,
  chosen: ReadSettings,
): Surroundings {
  const decimal =
    chosen.decimal ??
    unanimous<DecimalMark>(
      columns.filter(holdsNumbers).map((column) => provenDecimal(column, delimiter)),
    );
  const dated = columns.filter((column) => holdsDates(column, decimal));
  return {
    decimal,
    dateOrder: unanimous<DateOrder>(dated.map(provenOrder)),
    hasDottedDates: dated.some(
      ({ cells }) =>
        cells.of(...DOTTED_KINDS).count > 0 && cells.of(Kind.dottedMonthFirstDate).count === 0,
    ),
    delimiter,
    chosen,
  };
}

/** Text that is mostly numbers with a decimal comma must not pass without a word. */
function unconvertedOf(column: SeenColumn): ColumnGuess['unconverted'] {
  const { cells, filled } = column;
  const local = cells.of(Kind.commaNumber).without(Trait.pair);
  if (!local.makeUp(Share.some, filled) || cells.of(Kind.list).count > 0) return undefined;
  return {
    reason: cells.of(Kind.code).count > 0 ? 'codes' : 'mixed',
    example: local.example ?? '',
  };
}

/** The source calls these cells text, and converting them would change none. */
function areQuotedNumbers({ cells }: SeenColumn, { type, spelling }: ColumnGuess): boolean {
  const plainKinds =
    spelling.decimal === ',' ? [Kind.whole] : [Kind.whole, Kind.dotNumber, Kind.eitherWithDot];
  const numbers = cells.of(...NUMBER_KINDS);
  const plain = numbers
    .of(...plainKinds)
    .without(Trait.typed | Trait.respelled | Trait.commaGroups);
  return isNumberType(type) && plain.count === numbers.count;
}

function ruinsOf({ cells, filled }: SeenColumn): Spelling['ruins'] {
  if (cells.of(Kind.ruined).count > 0) return 'lostValues';
  const isAmongText = cells.of(Kind.text, Kind.qualified).makeUp(Share.half, filled);
  return isAmongText && cells.of(Kind.dayAndMonth).count > 0 ? 'falseDates' : undefined;
}

function guessColumn(column: SeenColumn, around: Surroundings, isTyped: boolean): ColumnGuess {
  const { cells, filled } = column;
  const asText: ColumnGuess = {
    type: 'text',
    spelling: {
      decimal: decimalOf(column, around),
      ...ordersOf(column, around),
      zones: zonesOf(column, around),
      ruins: ruinsOf(column),
    },
    isEmpty: cells.except(Kind.empty, Kind.nullWord).count === 0,
    isDigitsOnly:
      filled.of(Kind.whole).without(Trait.respelled | Trait.typed).count === filled.count,
  };
  if (filled.count === 0) return asText;
  if (cells.of(Kind.boolean).makeUp(Share.nearlyAll, filled)) return { ...asText, type: 'boolean' };
  if (holdsDates(column, around.decimal)) return guessDates(column, asText);
  const compact = compactDateType(column);
  if (compact) return { ...asText, type: compact };
  if (!holdsNumbers(column)) return { ...asText, unconverted: unconvertedOf(column) };
  const guess = guessNumbers(column, around, asText);
  return isTyped && areQuotedNumbers(column, guess) ? asText : guess;
}

export function guessColumns(
  seen: ColumnsSeen,
  settings: ReadSettings,
): { columns: ColumnGuess[]; culture: CultureGuess } {
  const culture = findCulture(settings.culture);
  const chosen = {
    ...settings,
    decimal: settings.decimal ?? culture?.decimal,
    dateOrder: settings.dateOrder ?? culture?.dateOrder,
  };
  const columns = seen.evidence.map((_, at) => seenColumn(seen, at));
  const around = surroundingsOf(columns, seen.delimiter, chosen);
  const guessAll = (some: SeenColumn[]): ColumnGuess[] =>
    some.map((column) => {
      const guess = guessColumn(column, around, seen.isTyped);
      return {
        ...withRememberedType(column, guess),
        contradictions: contradictionsOf(column, guess, around),
      };
    });
  let guesses = guessAll(columns);
  // Where one column shows that the export has changed its culture, last month says nothing of the others.
  const changed = new Set(
    guesses.flatMap(({ contradictions = [] }) => contradictions.map(({ subject }) => subject)),
  );
  if (changed.has('decimal') || changed.has('dateOrder')) {
    const forgetful = columns.map((column, at) => {
      const remembered = column.remembered && {
        type: column.remembered.type,
        currency: column.remembered.currency,
      };
      return guesses[at]?.contradictions ? column : { ...column, remembered };
    });
    guesses = guessAll(forgetful);
  }
  return { columns: guesses, culture: cultureOf(columns, guesses, chosen) };
}
