import { listOf, plural, quoted } from '../base/phrases';
import { isDateType, isNumberType } from '../base/table';
import { NUMBER_KINDS } from '../inspect/columns/column';
import { Cells } from '../inspect/columns/evidence';
import type { Plan } from '../plan/plan';
import type { UsedColumn } from '../plan/reasoning';
import { parserFor } from '../steps/convert/parse';
import { isCompactZeroDate } from '../values/date';
import { Kind, KIND_MASK, Trait } from '../values/kind';
import { numberCell } from '../values/typed-cell';
import { spellerFor } from '../write/spell';

/** What cleaning does to cells. Each change names its columns, so that no loss goes unsaid. */

/** A sentence names so many columns, and counts the rest. */
const NAMED_COLUMNS = 8;

function namesOf(columns: readonly UsedColumn[]): string {
  return listOf([...new Set(columns.map(({ name }) => quoted(name)))], NAMED_COLUMNS);
}

interface Respelling {
  column: UsedColumn;
  found: number;
  before: string;
  after: string;
}

/** One cell of each form that cleaning spells otherwise. */
function respellingsIn(column: UsedColumn, { output }: Plan): Respelling[] {
  const { type, feed, settings, cells } = column;
  // A time in UTC is another time, not another spelling.
  if ((type === 'text' && !feed.hasPercentages) || settings.toUtcFrom !== undefined) return [];
  const parse = parserFor(type, feed, settings);
  const spell = (output.format ?? 'csv') === 'csv' ? spellerFor(type, output) : undefined;
  return cells.except(Kind.empty, Kind.nullWord).forms.flatMap(({ found, example: before }) => {
    const value = parse(found & Trait.typed ? numberCell(before) : before);
    const after = typeof value === 'string' ? (spell?.(value) ?? value) : before;
    return after === before ? [] : { column, found, before, after };
  });
}

/** The first of these that holds says what a respelling is. Those that lose something come first. */
const RESPELLINGS: [noun: string, holds: (respelling: Respelling) => boolean][] = [
  ['Percentages', ({ found }) => (found & Trait.percent) !== 0],
  [
    'Numbers with signs',
    ({ found }) => (found & (Trait.brackets | Trait.trailingMinus | Trait.trailingPlus)) !== 0,
  ],
  ['Padded numbers', ({ found }) => (found & Trait.padded) !== 0],
  ['Dashes', ({ before }) => /^\D*-\D*$/.test(before)],
  ['Numbers', ({ column }) => isNumberType(column.type) || column.type === 'text'],
  ['Two-digit years', ({ found }) => (found & Trait.shortYear) !== 0],
  ['Times with zones', ({ found }) => (found & Trait.tagged) !== 0],
  ['Dates', ({ column }) => isDateType(column.type)],
  ['Times', ({ column }) => column.type === 'time'],
  ['Words', () => true],
];

function respellingChanges(columns: readonly UsedColumn[], plan: Plan): string[] {
  const byNoun = new Map<string, Respelling[]>();
  for (const respelling of columns.flatMap((column) => respellingsIn(column, plan))) {
    const [noun = ''] = RESPELLINGS.find(([, holds]) => holds(respelling)) ?? [];
    const known = byNoun.get(noun);
    if (known) known.push(respelling);
    else byNoun.set(noun, [respelling]);
  }
  return [...byNoun].map(([noun, all]) => {
    // The longest example shows the most: 1.234,56 has both marks.
    const { before, after } = all.reduce((a, b) =>
      isNumberType(b.column.type) && b.before.length > a.before.length ? b : a,
    );
    return `${noun} such as ${before} become ${after} in ${namesOf(all.map(({ column }) => column))}`;
  });
}

/** The currencies that a column loses. */
export function droppedCurrencies({ type, feed, cells }: UsedColumn): string[] {
  if (!isNumberType(type)) return [];
  const { tags } = cells.of(...NUMBER_KINDS);
  return feed.currency === undefined ? tags : tags.filter((tag) => tag === feed.currency);
}

function emptiedIn({ type, cells }: UsedColumn): Cells {
  return cells.where(
    ({ found, example }) =>
      (type !== 'text' && (found & KIND_MASK) === Kind.nullWord) ||
      (isDateType(type) && isCompactZeroDate(example)),
  );
}

export function valueChanges(columns: readonly UsedColumn[], plan: Plan): string[] {
  const changes = respellingChanges(columns, plan);
  for (const currency of new Set(columns.flatMap(droppedCurrencies))) {
    const losing = columns.filter((column) => droppedCurrencies(column).includes(currency));
    changes.push(`The ${currency} is dropped from ${namesOf(losing)}`);
  }
  const zoned = columns.filter(({ settings }) => settings.toUtcFrom !== undefined);
  if (zoned.length > 0) changes.push(`Times become UTC in ${namesOf(zoned)}`);
  const nulled = columns.filter((column) => emptiedIn(column).count > 0);
  const nulls = new Cells(nulled.flatMap((column) => emptiedIn(column).forms));
  if (nulls.count > 0)
    changes.push(
      `${plural(nulls.count, 'cell')} such as ${quoted(nulls.example ?? '')} ${nulls.count > 1 ? 'become' : 'becomes'} empty in ${namesOf(nulled)}`,
    );
  const trimmed = columns.filter(({ cells }) => cells.has(Trait.trimmed));
  if (trimmed.length > 0) changes.push(`Padding is removed in ${namesOf(trimmed)}`);
  return changes;
}
