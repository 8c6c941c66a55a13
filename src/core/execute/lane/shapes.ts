import { type Codec, decodeAnyway } from '../../read/codec';
import { toMoment } from '../../values/calendar';
import { splitDate } from '../../values/date';
import { classify, dateKind, Kind, KIND_MASK, tagOf, Trait } from '../../values/kind';
import { CLOCK } from '../../values/time';

/**
 * The lane has no grammar of numbers and dates. Cells that differ only in their digits share a
 * shape, such as `1.111,11`, and each shape is shown once to the same `classify` and the same
 * parser that the general path uses.
 */

export const ZERO = 0x30;
const ONE = 0x31;
/** In place of a kind: the cell must be decoded and classified by itself. */
export const UNKNOWN = -1;

/** Ends the memory that a column of random codes can take. */
const MOST_NODES = 4096;
/** Such codes hold letters. They get only so many nodes, which keeps the rest for numbers and dates. */
const MOST_NODES_FOR_WORDS = MOST_NODES / 2;
const FIRST_NODES = 64;

/** Where a run of digits starts and ends within a cell. */
type Run = readonly [start: number, end: number];

interface DateRuns {
  year: Run;
  /** The two other fields, as they stand. */
  a: Run;
  b: Run;
  isYearFirst: boolean;
  isDotted: boolean;
  /** Hour, minute, second and those of an offset, each with the most that it may be. */
  clock: { run: Run; most: number }[];
}

export interface CellShape {
  /** A cell of this shape, whose digits are all 1 but for leading zeros. */
  probe: Uint8Array;
  /** The kind and traits of all its cells, or UNKNOWN. For a date, the digits decide the kind. */
  found: number;
  tag: string;
  date: DateRuns | undefined;
  /** By kind: the classifier's number for such cells, or 0 while it has none. */
  variants: Uint16Array;
}

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

/** A byte of ASCII's letters. */
export function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

function valueOf(bytes: Uint8Array, start: number, run: Run): number {
  let value = 0;
  for (let at = start + run[0], end = start + run[1]; at < end; at++)
    value = 10 * value + bytes[at]! - ZERO;
  return value;
}

/** Undefined unless it is three numbers with a whole year, and perhaps a time on the 24-hour clock. */
function dateRunsOf(text: string, found: number): DateRuns | undefined {
  const parts = splitDate(text);
  if (!parts?.separator || found & (Trait.shortYear | Trait.tagged) || /[^ -~]|m/i.test(text))
    return undefined;
  const runs = Array.from(text.matchAll(/\d+/g), ({ 0: digits, index }): Run => [
    index,
    index + digits.length,
  ]);
  const [first, second, third, ...rest] = runs;
  const { fraction, offset } = toMoment(`2000-01-01${parts.time}`);
  const offsetRuns = offset.length > 1 ? rest.splice(-2) : [];
  if (fraction) rest.pop();
  // An offset without its colon or its minutes is left to the general path.
  if (!first || !second || !third || (offsetRuns.length > 0 && !text.endsWith(offset)))
    return undefined;
  const isYearFirst = parts.order === 'YMD';
  const limited = (some: Run[], hours: number) =>
    some.map((run, at) => ({ run, most: at === 0 ? hours : CLOCK.minutes }));
  return {
    year: isYearFirst ? first : third,
    a: isYearFirst ? second : first,
    b: isYearFirst ? third : second,
    isYearFirst,
    isDotted: parts.separator === '.',
    clock: [...limited(rest, CLOCK.hours), ...limited(offsetRuns, CLOCK.offsetHours)],
  };
}

/** The kind and traits of a cell that has this shape, or UNKNOWN. */
export function classifyByShape(
  { found, date }: CellShape,
  bytes: Uint8Array,
  start: number,
): number {
  if (!date) return found;
  const { clock } = date;
  for (let at = 0; at < clock.length; at++)
    if (valueOf(bytes, start, clock[at]!.run) > clock[at]!.most) return UNKNOWN;
  const kind = dateKind(
    valueOf(bytes, start, date.year),
    valueOf(bytes, start, date.a),
    valueOf(bytes, start, date.b),
    date.isYearFirst,
    date.isDotted,
  );
  return kind === Kind.text ? UNKNOWN : (found & ~KIND_MASK) | kind;
}

/** The shapes that were met, in a trie of their bytes. */
export class ShapeTable {
  /** By node and byte: the next node, or 0. */
  private next = new Uint16Array(FIRST_NODES << 8);
  private readonly shapes: (CellShape | undefined)[] = [undefined];

  constructor(private readonly codec: Codec) {}

  /** Undefined for a shape that has not been added. */
  shapeOf(bytes: Uint8Array, start: number, end: number): CellShape | undefined {
    const { next } = this;
    let node = 0;
    for (let at = start; at < end; at++) {
      node = next[(node << 8) | bytes[at]!]!;
      if (node === 0) break;
    }
    return this.shapes[node];
  }

  /** Undefined once the table is full. */
  add(cell: Uint8Array): CellShape | undefined {
    const room = cell.some(isLetter) ? MOST_NODES_FOR_WORDS : MOST_NODES;
    if (this.shapes.length + cell.length > room) return undefined;
    const probe = new Uint8Array(cell);
    let node = 0;
    // Zeros before the first other digit make a code of a number, so they are part of the shape.
    let zerosCount = true;
    cell.forEach((byte, at) => {
      const isFree = isDigit(byte) && !(zerosCount && byte === ZERO);
      const from = isFree ? (zerosCount ? ONE : ZERO) : byte;
      node = this.child(node, from, isFree ? ZERO + 9 : byte);
      if (isFree) probe[at] = ONE;
      if (isFree || (!isDigit(byte) && isDigit(cell[at - 1] ?? 0))) zerosCount = false;
    });
    return (this.shapes[node] = this.judge(probe));
  }

  /** The one node to which all the bytes from `from` to `to` lead. */
  private child(parent: number, from: number, to: number): number {
    const known = this.next[(parent << 8) | from]!;
    if (known !== 0) return known;
    const node = this.shapes.push(undefined) - 1;
    if (node << 8 >= this.next.length) {
      const grown = new Uint16Array(2 * this.next.length);
      grown.set(this.next);
      this.next = grown;
    }
    this.next.fill(node, (parent << 8) | from, ((parent << 8) | to) + 1);
    return node;
  }

  private judge(probe: Uint8Array): CellShape {
    const text = decodeAnyway(this.codec, probe);
    let found = classify(text);
    const kind = found & KIND_MASK;
    const date = kind >= Kind.yearFirstDate ? dateRunsOf(text, found) : undefined;
    // Their digits decide: an address has none above 255, and a date of zeros is no date.
    const dependsOnDigits =
      kind === Kind.address || (kind < Kind.code && text.startsWith('00')) || kind === Kind.ruined;
    if (dependsOnDigits || (kind >= Kind.yearFirstDate && !date)) found = UNKNOWN;
    const tag = found !== UNKNOWN && found & Trait.tagged ? tagOf(text) : '';
    return { probe, found, tag, date, variants: new Uint16Array(KIND_MASK + 1) };
  }
}
