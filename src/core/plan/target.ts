import { quoted } from '../base/phrases';
import type { Column, Notice } from '../base/table';
import { matchByName } from '../recipe/match/match';
import { mentionedBy } from '../recipe/mentions';
import { isTemplate, type Placed, placeTarget, type TargetSettings } from '../recipe/target';
import type { Batch } from '../steps/batch/batch';
import type { BlockStage } from '../steps/stage';
import { columnList } from './mapping';
import type { Plan } from './plan';

/** The last stage, which gives the rows the target's columns. It changes no cell and no row's fate. */

interface Fit {
  columns: Column[];
  /** The columns that it leaves out, and that no rule or step names. */
  unused: Set<string>;
  /** None where the rows are right as they are. */
  stage?: BlockStage;
}

/** A message names so many columns, and so needs no more near matches. */
const MOST_HINTS = 8;

function keptOn(target: TargetSettings, input: readonly Column[]): Placed[] {
  const names = input.map(({ name }) => name);
  return placeTarget(target, names).filter(({ column }) => !column.drop);
}

/** Nobody needs to hear of a bad cell that goes nowhere, unless it has cost its row. */
function forgetProblems(batch: Batch, unused: ReadonlySet<string>): void {
  const { problems } = batch.facts;
  for (const [row, own] of problems) {
    if (batch.exitAt(row)?.fate === 'rejected') continue;
    const others = own.filter(({ column }) => column === undefined || !unused.has(column));
    if (others.length === 0) problems.delete(row);
    else problems.set(row, others);
  }
}

export function fitToTarget({ target, rules, steps }: Plan, input: Column[]): Fit {
  if (!target) return { columns: input, unused: new Set() };
  const kept = keptOn(target, input);
  const columns = kept.map(({ column: { name, heading }, source = -1 }): Column => {
    const own = input[source];
    if (!own) return { name, type: 'text', spelling: heading, isFixed: true };
    if (own.name === name && !isTemplate(target)) return own;
    return { ...own, name, spelling: heading, stepName: own.name };
  });
  const sources = new Set(kept.map(({ source }) => source));
  const isMentioned = mentionedBy([...rules, ...steps].filter(({ off }) => !off));
  const unused = new Set(
    input.flatMap(({ name }, at) => (sources.has(at) || isMentioned(name) ? [] : name)),
  );
  if (kept.length === input.length && kept.every(({ source }, at) => source === at))
    return { columns, unused };
  function run(batch: Batch): void {
    batch.columns = kept.map(({ column, source }) =>
      source === undefined ? batch.constant(column.value ?? '') : batch.column(source),
    );
    if (unused.size > 0) forgetProblems(batch, unused);
  }
  return { columns, unused, stage: { columns, run } };
}

/** Which of the target's columns found no source, with the near matches that were not applied. */
export function checkTarget(
  target: TargetSettings | undefined,
  input: readonly Column[],
): Notice[] {
  if (!target || input.length === 0) return [];
  const kept = keptOn(target, input);
  const taken = new Set(kept.map(({ source }) => source));
  const spare = input.flatMap(({ name }, at) => (taken.has(at) ? [] : name));
  const hints = (names: string[]): string =>
    [...matchByName(names.slice(0, MOST_HINTS), spare)]
      .map(([name, near]) => ` Is ${quoted(near)} meant for ${quoted(name)}?`)
      .join('');
  const notice = (level: Notice['level'], message: string): Notice => ({
    level,
    message,
    isAboutHeader: true,
  });
  if (kept.length === 0) return [notice('error', 'The target leaves out every column. Keep one.')];

  const lacking = kept.flatMap(({ column, source }) =>
    source === undefined && column.value === undefined ? column : [],
  );
  const lost = lacking.flatMap(({ from }) => from ?? []);
  const unmatched = lacking.flatMap(({ name, from }) => (from === undefined ? name : []));
  const notices: Notice[] = [];
  if (lost.length > 0) {
    const names = lacking.flatMap(({ name, from }) => (from === undefined ? [] : name));
    const message = `The target fills its ${columnList(names)} from the ${columnList(lost)}, which the table lacks after its last step.${hints(lost)} Choose another source.`;
    notices.push(notice('error', message));
  }
  // Rows without a single cell of the file are never what was meant.
  const isBlank = unmatched.length === kept.length;
  const level = isBlank ? 'error' : (target.missing ?? 'warning');
  if (unmatched.length > 0 && level !== 'ignore') {
    const [stays, it] = unmatched.length > 1 ? ['stay', 'them'] : ['stays', 'it'];
    const fate = level === 'warning' ? `, which ${stays} empty` : '';
    const message = `No source was found for the result's ${columnList(unmatched, Infinity)}${fate}.${hints(unmatched)} Map a column to ${it}, or give ${it} a fixed value.`;
    notices.push(notice(level, message));
  }
  return notices;
}
