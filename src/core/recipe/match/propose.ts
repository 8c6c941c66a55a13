import { listOf } from '../../base/phrases';
import { freeNames } from '../../steps/names';
import type { StepSettings } from '../../steps/stages';
import { type Described, holdsForMost } from './look';
import { type Match, suggestMatches } from './match';
import { type MeaningId, senseOf } from './meanings';
import { findSigning } from './signs';

/** Sources for a target's columns: those that the table has, and those that a step can make. */

type Maker = (wanted: readonly Described[], columns: readonly Described[]) => Match[];

function meaning(columns: readonly Described[], ...ids: MeaningId[]): Described | undefined {
  return columns.find(({ name }) =>
    ids.some((id) => senseOf(name)?.isWhole && senseOf(name)?.id === id),
  );
}

/** The step keeps its sources, so that the target's other columns can still take them. */
function madeBy(step: StepSettings, label: string, sources: readonly Described[]) {
  const reads = sources.map(({ name }) => name);
  return { step, label, reads, why: `made from ${listOf(reads)}` };
}

const splitName: Maker = (wanted, columns) => {
  const [first, last] = [meaning(wanted, 'firstName'), meaning(wanted, 'lastName')];
  const full = meaning(columns, 'fullName') ?? meaning(columns, 'customer');
  if (!first || !last || !full || meaning(columns, 'firstName', 'lastName')) return [];
  if (!holdsForMost(full.values, (value) => /\S[ ,]+\S/.test(value))) return [];
  const into = freeNames(columns, first.name, last.name, 'Title of the name');
  const [given = '', family = ''] = into;
  const step: StepSettings = { kind: 'splitName', column: full.name, into, keep: true };
  return [
    { name: first.name, from: given, ...madeBy(step, `First name in ${full.name}`, [full]) },
    { name: last.name, from: family, ...madeBy(step, `Last name in ${full.name}`, [full]) },
  ];
};

const joinName: Maker = (wanted, columns) => {
  const full = meaning(wanted, 'fullName');
  const [first, last] = [meaning(columns, 'firstName'), meaning(columns, 'lastName')];
  if (!full || !first || !last || meaning(columns, 'fullName')) return [];
  const name = freeNames(columns, full.name).join();
  const step: StepSettings = {
    kind: 'join',
    columns: [first.name, last.name],
    separator: ' ',
    name,
    keep: true,
  };
  return [
    {
      name: full.name,
      from: name,
      ...madeBy(step, `${first.name} and ${last.name}`, [first, last]),
    },
  ];
};

const signAmount: Maker = (wanted, columns) => {
  const amount = meaning(wanted, 'amount');
  const { sources, settings } = (amount && findSigning(columns)) ?? {};
  if (!amount || !sources || (settings?.debit && meaning(columns, 'amount'))) return [];
  const name = freeNames(columns, amount.name).join();
  const step: StepSettings = { kind: 'signedAmount', name, ...settings, keep: true };
  const label = settings?.debit
    ? `${settings.credit ?? ''} minus ${settings.debit}`
    : `${sources[0].name} with its sign`;
  return [{ name: amount.name, from: name, ...madeBy(step, label, sources) }];
};

/** At most one for each of `wanted`, in their order. The columns that are `taken` fill others already. */
export function proposeSources(
  wanted: readonly Described[],
  columns: readonly Described[],
  taken: ReadonlySet<string>,
): Match[] {
  const made = [splitName, joinName, signAmount].flatMap((make) => make(wanted, columns));
  const read = new Set(made.flatMap(({ reads = [] }) => reads));
  const found = suggestMatches(
    wanted.filter(({ name }) => !made.some((match) => match.name === name)),
    columns.filter(({ name }) => !taken.has(name) && !read.has(name)),
  );
  return wanted.flatMap(
    ({ name }) => [...made, ...found].find((match) => match.name === name) ?? [],
  );
}
