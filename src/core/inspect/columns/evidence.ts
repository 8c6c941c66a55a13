import { excerpt } from '../../base/phrases';
import { classify, KIND_COUNT, KIND_MASK, Trait } from '../../values/kind';
import { splitNumber } from '../../values/number';
import { cleanText } from '../../values/text';

/** What a file's cells show about each column. Blocks gather it alone, and it adds up in order. */
export interface Evidence {
  /** By column and kind. */
  counts: Float64Array;
  /** By column: the union of its cells' traits. */
  traits: Int32Array;
  /** By column and kind: the first such cell. */
  examples: Map<number, string>;
  /** By column: up to two currency signs, which is enough to know that there are several. */
  currencies: Map<number, string[]>;
}

export function emptyEvidence(width: number): Evidence {
  return {
    counts: new Float64Array(width * KIND_COUNT),
    traits: new Int32Array(width),
    examples: new Map(),
    currencies: new Map(),
  };
}

export function addCurrency(evidence: Evidence, column: number, currency: string): void {
  const known = evidence.currencies.get(column) ?? [];
  if (known.length < 2 && !known.includes(currency))
    evidence.currencies.set(column, [...known, currency]);
}

/** Adds one cell, and returns its kind. */
export function observe(evidence: Evidence, column: number, cell: string): number {
  const text = cleanText(cell);
  const found = classify(text);
  const slot = column * KIND_COUNT + (found & KIND_MASK);
  if (evidence.counts[slot]!++ === 0) evidence.examples.set(slot, excerpt(text));
  evidence.traits[column]! |= (found & ~KIND_MASK) | (text === cell ? 0 : Trait.trimmed);
  if (found & Trait.currency) addCurrency(evidence, column, splitNumber(text)?.currency ?? '');
  return found & KIND_MASK;
}

export function addEvidence(total: Evidence, part: Evidence): void {
  for (let slot = 0; slot < part.counts.length; slot++) total.counts[slot]! += part.counts[slot]!;
  part.traits.forEach((traits, column) => (total.traits[column]! |= traits));
  for (const [slot, example] of part.examples) {
    if (!total.examples.has(slot)) total.examples.set(slot, example);
  }
  for (const [column, currencies] of part.currencies) {
    for (const currency of currencies) addCurrency(total, column, currency);
  }
}

/** One column's part of the evidence. */
export class ColumnEvidence {
  constructor(
    private readonly evidence: Evidence,
    private readonly column: number,
  ) {}

  get currencies(): string[] {
    return this.evidence.currencies.get(this.column) ?? [];
  }

  count(...kinds: number[]): number {
    return kinds.reduce(
      (sum, kind) => sum + this.evidence.counts[this.column * KIND_COUNT + kind]!,
      0,
    );
  }

  has(traits: number): boolean {
    return (this.evidence.traits[this.column]! & traits) !== 0;
  }

  /** A cell of the first of these kinds that the column has. */
  example(...kinds: number[]): string | undefined {
    return kinds
      .map((kind) => this.evidence.examples.get(this.column * KIND_COUNT + kind))
      .find((example) => example !== undefined);
  }
}
