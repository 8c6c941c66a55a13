import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { type Cell, type Column, isNumberType, type Row, textOf } from '../../base/table';
import { decimalMark } from '../../read/settings';
import { Decimal } from '../../values/decimal';
import { type Side, sideReader, splitWord } from '../../values/quantity';
import { isNullWord } from '../../values/text';
import { parserFor } from '../convert/parse';
import { findColumn, type FoundColumn } from '../names';
import { defineStage, stageSchema } from '../stage';
import { inPlaceOf } from './placement';
import { flagged, forgetProblems } from './rewrite';

const schema = stageSchema('signedAmount', {
  name: z.string().min(1),
  /** Either these two columns, */
  debit: z.string().optional(),
  credit: z.string().optional(),
  /** or one with the amounts. Their side is in the column `sign`, or else beside each number. */
  column: z.string().optional(),
  sign: z.string().optional(),
  /** The debit column has its minus signs already. */
  negativeDebits: z.boolean().optional(),
  /** An amount that names no side is a debit, as on statements that mark only credits. */
  unmarkedDebits: z.boolean().optional(),
  debitWords: z.array(z.string()).optional(),
  creditWords: z.array(z.string()).optional(),
  /** For amounts that are still text. */
  decimal: decimalMark.optional(),
  keep: z.boolean().optional(),
});

type Settings = z.infer<typeof schema>;
/** Undefined for an empty cell. */
type Amount = Decimal | undefined | { message: string };

interface Signer {
  sources: FoundColumn[];
  amountOf(cells: readonly Cell[]): Amount;
}

function amountReader({ decimal }: Settings) {
  const parse = parserFor('decimal', { decimal }, {});
  return (cell: Cell | undefined, { type }: Column): Amount => {
    const text = textOf(cell);
    if (text === '' || isNullWord(text)) return undefined;
    const value = typeof cell === 'string' && isNumberType(type) ? cell : parse(text);
    return typeof value === 'string' ? Decimal.of(value) : value;
  };
}

function fromTwoColumns(settings: Settings, debit: FoundColumn, credit: FoundColumn): Signer {
  if (debit.index === credit.index)
    throw new Refusal('settings', 'Choose different columns for debit and credit.');
  const read = amountReader(settings);
  return {
    sources: [debit, credit],
    amountOf(cells) {
      const [out, into] = [read(cells[debit.index], debit), read(cells[credit.index], credit)];
      if (!(out instanceof Decimal)) return out ?? into;
      const signed = settings.negativeDebits ? out : out.negated();
      return into instanceof Decimal ? into.plus(signed) : (into ?? signed);
    },
  };
}

function fromSides(settings: Settings, column: FoundColumn, sign?: FoundColumn): Signer {
  const read = amountReader(settings);
  const sideOf = sideReader({ debit: settings.debitWords, credit: settings.creditWords });
  const noSide = { message: 'expected a word for debit or credit, such as DR, CR, S or H' };
  const unmarked: Side | undefined = settings.unmarkedDebits ? 'debit' : undefined;
  // A minus that is there already stays, on either side.
  const signed = (amount: Amount, side: Side | undefined): Amount =>
    amount instanceof Decimal && side === 'debit' ? amount.abs().negated() : amount;
  return {
    sources: sign ? [column, sign] : [column],
    amountOf(cells) {
      const cell = cells[column.index];
      if (!sign) {
        const { rest, word } = splitWord(textOf(cell));
        const side = sideOf(word);
        return signed(read(side ? { text: rest } : cell, column), side ?? unmarked);
      }
      const [amount, word] = [read(cell, column), textOf(cells[sign.index])];
      const side = word === '' ? unmarked : sideOf(word);
      const needsSide = amount instanceof Decimal && !amount.isZero();
      return needsSide && !side ? noSide : signed(amount, side);
    },
  };
}

function signerOf(settings: Settings, columns: readonly Column[]): Signer {
  const [debit, credit, column, sign] = (['debit', 'credit', 'column', 'sign'] as const).map(
    (key) => (settings[key] === undefined ? undefined : findColumn(columns, settings[key])),
  );
  if (debit && credit && !column && !sign) return fromTwoColumns(settings, debit, credit);
  if (column && !debit && !credit) return fromSides(settings, column, sign);
  throw new Refusal('settings', 'Choose a debit and a credit column, or one column of amounts.');
}

export const signedAmount = defineStage({
  label: 'One signed amount',
  schema,
  describe: ({ name, debit, credit, column, sign }) =>
    `${name} from ${[debit, credit, column, sign].filter(Boolean).join(' and ')}`,
  build(settings, { columns }) {
    const { name, keep } = settings;
    const signer = signerOf(settings, columns);
    const { sources } = signer;

    function amountIn(row: Row): Cell[] {
      const amount = signer.amountOf(row.cells);
      for (const source of keep ? [] : sources)
        if (typeof row.cells[source.index] === 'object') forgetProblems(row, source.name);
      if (amount === undefined || amount instanceof Decimal) return [amount?.toString() ?? ''];
      const texts = sources.flatMap(({ index }) => textOf(row.cells[index]) || []);
      return [flagged(row, name, texts.join(' '), amount)];
    }

    const placement = inPlaceOf(columns, sources, [{ name, type: 'decimal' }], keep);
    return {
      columns: placement.columns,
      run: (batch) => placement.place(batch, batch.derive(sources, 1, amountIn)),
    };
  },
});
