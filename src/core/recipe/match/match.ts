import { haveOtherUnits } from '../../steps/name-claims';
import { likeness, NEAR_LIKENESS } from '../../steps/names';
import type { StepSettings } from '../../steps/stages';
import { type Described, hasLikeValues, type Look, LOOK_LABELS, lookOf } from './look';
import { type Sense, senseOf } from './meanings';

/** Suggests which column could fill each of a target's. Nothing here is applied unasked. */

export interface Match {
  /** The target's column. */
  name: string;
  from: string;
  /** The evidence, in a few words. */
  why: string;
  /** Makes the column `from`, where the table has none that fits. Matches may share one. */
  step?: StepSettings;
  /** What the step makes, and the columns that it reads. */
  label?: string;
  reads?: string[];
}

interface Studied extends Described {
  sense?: Sense;
  /** What its cells are, or for a target's column, what they should be. */
  look?: Look;
}

/** The kinds of evidence, by how often they are right. A better one takes a column first. */
const Rank = { synonym: 6, respelled: 5, values: 4, standIn: 3, similar: 2 } as const;

/** From here on, two names differ by a slip or by the order of their words. */
const RESPELLED_LIKENESS = 0.85;

/** Every pair is weighed, so of a very wide table only the first columns are. */
const MOST_PAIRS = 40_000;

type Evidence = [rank: number, why: string];

/** A phone number may be bare digits, and anything may be written as text. */
function areAtOdds(wanted: Look | undefined, found: Look | undefined): boolean {
  if (!wanted || !found || wanted === found) return false;
  if (wanted === 'phone') return found !== 'number' && found !== 'text';
  return wanted !== 'text' || found === 'date' || found === 'number' || found === 'boolean';
}

function byName({ name, sense }: Studied, column: Studied): Evidence | undefined {
  const other = column.sense;
  const areKnown = sense?.isWhole && other?.isWhole;
  if (areKnown && sense.id === other.id) return [Rank.synonym, 'means the same'];
  const place = sense?.isWhole && other ? (sense.standIns?.indexOf(other.id) ?? -1) : -1;
  // A note can do without a source, and so takes its pick last.
  if (place >= 0) return [Rank.standIn + (sense?.look ? 1 / (place + 2) : 0), 'related in meaning'];
  // "First name" and "Last name" are spelled alike, and known to differ.
  if (areKnown || (sense && other && sense.id !== other.id)) return undefined;
  // So are "Address 1" and "Address 2".
  const [number, otherNumber] = [name, column.name].map((own) => /\d+/.exec(own)?.[0] ?? '1');
  if (number !== otherNumber) return undefined;
  const alike = likeness(name, column.name);
  if (alike >= RESPELLED_LIKENESS) return [Rank.respelled + alike / 2, 'nearly the same name'];
  // Of two longer names, such as "Order date" and "Ship date", a shared word tells nothing.
  if (sense && other && !sense.isWhole && !other.isWhole) return undefined;
  if (sense && other) return [Rank.standIn + 0.6, 'a similar name'];
  return alike > NEAR_LIKENESS ? [Rank.similar + alike / 2, 'a similar name'] : undefined;
}

function evidenceFor(wanted: Studied, column: Studied): Evidence | undefined {
  if (haveOtherUnits(wanted.name, column.name) || areAtOdds(wanted.look, column.look))
    return undefined;
  const named = byName(wanted, column);
  if (named && named[0] > Rank.values) return named;
  return hasLikeValues(wanted, column) ? [Rank.values, "values like the template's"] : named;
}

/** The only column that looks as it should, if no other of the target's wants such cells. */
function byLook(wanted: Studied, open: Studied[], spare: Studied[]): Match | undefined {
  const { name, look, sense } = wanted;
  if (!look || look === 'text') return undefined;
  const [only, second] = spare.filter(
    (column) =>
      column.look === look &&
      !haveOtherUnits(name, column.name) &&
      // A balance is no amount, though both are numbers.
      !(sense && column.sense && column.sense.id !== sense.id && /^(?:number|date)$/.test(look)),
  );
  if (!only || second || open.some((other) => other !== wanted && other.look === look))
    return undefined;
  return { name, from: only.name, why: `the only column of ${LOOK_LABELS[look]}` };
}

/** At most one match for each of `wanted`, in their order, and no column twice. */
export function suggestMatches(
  wanted: readonly Described[],
  columns: readonly Described[],
): Match[] {
  const study = (column: Described): Studied => ({
    ...column,
    sense: senseOf(column.name),
    look: lookOf(column),
  });
  const spare = new Set(columns.map(study));
  const open = new Set(
    wanted
      .slice(0, Math.ceil(MOST_PAIRS / Math.max(1, columns.length)))
      .map(study)
      .map((own) => ({
        ...own,
        look: own.look ?? (own.sense?.isWhole ? own.sense.look : undefined),
      })),
  );
  const pairs = [...open].flatMap((own) =>
    [...spare].flatMap((column) => {
      const [rank, why = ''] = evidenceFor(own, column) ?? [];
      return rank === undefined ? [] : { own, column, rank, why };
    }),
  );
  const matches = new Map<string, Match>();
  for (const { own, column, why } of pairs.toSorted((a, b) => b.rank - a.rank)) {
    if (!open.has(own) || !spare.has(column)) continue;
    matches.set(own.name, { name: own.name, from: column.name, why });
    open.delete(own);
    spare.delete(column);
  }
  for (const own of open) {
    const match = byLook(own, [...open], [...spare]);
    if (match) matches.set(own.name, match);
  }
  return wanted.flatMap(({ name }) => matches.get(name) ?? []);
}

/** For each name that has one, the best match among `names`, where no cells are at hand. */
export function matchByName(
  wanted: readonly string[],
  names: readonly string[],
): Map<string, string> {
  const described = (name: string): Described => ({ name, values: [] });
  const matches = suggestMatches(wanted.map(described), names.map(described));
  return new Map(matches.map(({ name, from }) => [name, from]));
}
