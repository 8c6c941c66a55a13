import { toUtf8 } from '../../base/bytes';
import { type CellShape, isDigit, ZERO } from './shapes';

/**
 * How to write the cells of one shape, in pieces of up to four bytes. Each piece is four numbers:
 * where to read a word in the cell, which of its bits to keep, which to set, and the piece's length.
 */
export type Template = Int32Array;

const WORD = 4;
/** A template reads up to this far outside its cell, and writes as far past its end. */
export const OVERREACH = WORD;

/** Converts a cell's bytes. Undefined if that gives a problem. */
export type Convert = (cell: Uint8Array) => string | undefined;

/** Between them, these make a valid date of a probe at any place: 12 and 10 as units, 01 as tens. */
const TRIAL_DIGITS = ['2', '0'];

/** Where the output has the digit at this place of the probe, if it has it once and unchanged. */
function placeInOutput(
  probe: Uint8Array,
  at: number,
  output: string,
  convert: Convert,
): number | undefined {
  for (const digit of TRIAL_DIGITS) {
    const trial = convert(probe.with(at, digit.charCodeAt(0)));
    if (trial === undefined) continue;
    let place = 0;
    while (place < output.length && trial[place] === output[place]) place++;
    return trial === output.slice(0, place) + digit + output.slice(place + 1) &&
      place < output.length
      ? place
      : undefined;
  }
  return undefined;
}

/** Learns from the column's own converter where each digit goes. Undefined if digits change on the way. */
export function templateFor({ probe }: CellShape, convert: Convert): Template | undefined {
  const output = convert(probe);
  if (output === undefined || output === '') return undefined;
  const entries = [...toUtf8(output)];
  for (const [at, byte] of probe.entries()) {
    if (!isDigit(byte) || byte === ZERO) continue;
    const place = placeInOutput(probe, at, output, convert);
    if (place === undefined) return undefined;
    entries[place] = ~at;
  }
  return inPieces(entries);
}

/** An entry from 0 up is a byte to write; one below is the complement of a digit's place in the cell. */
function inPieces(entries: readonly number[]): Template {
  const pieces: number[] = [];
  for (let start = 0; start < entries.length;) {
    let from: number | undefined;
    let [kept, set, length] = [0, 0, 0];
    for (const entry of entries.slice(start, start + WORD)) {
      if (entry >= 0) set |= entry << (8 * length);
      else if ((from ??= ~entry - length) === ~entry - length) kept |= 0xff << (8 * length);
      else break;
      length++;
    }
    pieces.push(from ?? 0, kept, set, length);
    start += length;
  }
  return Int32Array.from(pieces);
}

/** Numbers templates. Columns that convert alike share theirs, which keeps them in the cache. */
export class TemplateList {
  readonly templates: Template[] = [];
  private readonly numbers = new Map<string, number>();

  add(template: Template): number {
    const key = template.join();
    const number = this.numbers.get(key) ?? this.templates.push(template) - 1;
    this.numbers.set(key, number);
    return number;
  }
}

/** Writes at `size` into room that the caller has reserved, and returns where it ended. */
export function fillTemplate(
  template: Template,
  from: DataView,
  start: number,
  to: DataView,
  size: number,
): number {
  let end = size;
  for (let at = 0; at < template.length; at += 4) {
    const word = from.getInt32(start + template[at]!, true);
    to.setInt32(end, (word & template[at + 1]!) | template[at + 2]!, true);
    end += template[at + 3]!;
  }
  return end;
}
