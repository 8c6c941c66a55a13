import type { ByteWriter } from '../../base/byte-writer';
import { toUtf8 } from '../../base/bytes';
import { type CellShape, isDigit, ZERO } from './shapes';

/**
 * How to write the cells of one shape. An entry from 0 up is a byte to write; one below is the
 * complement of a place in the cell, whose digit is copied. `COPY` stands for the cell as it is.
 */
export type Template = Int16Array;

export const COPY: Template = new Int16Array(0);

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
  const template = Int16Array.from(toUtf8(output));
  for (const [at, byte] of probe.entries()) {
    if (!isDigit(byte) || byte === ZERO) continue;
    const place = placeInOutput(probe, at, output, convert);
    if (place === undefined) return undefined;
    template[place] = ~at;
  }
  const isCopy =
    template.length === probe.length &&
    template.every((entry, at) => entry === ~at || entry === probe[at]);
  return isCopy ? COPY : template;
}

/** Writes into room that the caller has reserved. */
export function fillTemplate(
  template: Template,
  bytes: Uint8Array,
  start: number,
  writer: ByteWriter,
): void {
  const out = writer.bytes;
  const { size } = writer;
  for (let at = 0; at < template.length; at++) {
    const entry = template[at]!;
    out[size + at] = entry < 0 ? bytes[start + ~entry]! : entry;
  }
  writer.size = size + template.length;
}
