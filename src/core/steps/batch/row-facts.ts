import { ByteWriter, viewOf } from '../../base/byte-writer';
import type { Fate, Problem } from '../../base/table';

/** What a batch knows of its rows beside their cells. It is plain data, with an entry for each row. */

/** One way in which rows have left the table. */
export interface Exit {
  fate: Fate;
  reason?: string;
  /** The record never had cells, so no rule can judge it. */
  isUnsplit?: boolean;
}

/** The records as their files have them, in those files' encodings. */
export interface RawRecords {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
}

export interface RowFacts {
  files: Int32Array;
  lines: Float64Array;
  /** 0 for a live row, and otherwise its place in `exits`, counted from 1. */
  exitOf: Int32Array;
  exits: Exit[];
  /** A line that ends a row's reason, or 0. Few of those reasons are ever put into words. */
  citedLines?: Float64Array;
  problems: Map<number, Problem[]>;
  /** Kept only where it may be shown. */
  raw?: RawRecords;
  /** How many rows steps have made here beyond those that they were given. */
  added: number;
}

/** The number that stands for this exit in `exitOf`. */
export function exitNumber(exits: Exit[], fate: Fate, reason?: string, isUnsplit?: boolean) {
  for (let at = exits.length; at > 0; at--) {
    const known = exits[at - 1]!;
    if (known.fate === fate && known.reason === reason && known.isUnsplit === isUnsplit) return at;
  }
  return exits.push({ fate, reason, isUnsplit });
}

export function pickInts(values: Int32Array, rows: Int32Array): Int32Array {
  const picked = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]!]!;
  return picked;
}

function pickFloats(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]!]!;
  return picked;
}

/** A row that is picked again counts as added, and its problems stay with the first. */
export function pickFacts(facts: RowFacts, rows: Int32Array): RowFacts {
  const { raw, citedLines } = facts;
  const problems = new Map<number, Problem[]>();
  const isPicked = new Uint8Array(facts.lines.length);
  let { added } = facts;
  rows.forEach((row, at) => {
    const own = facts.problems.size > 0 ? facts.problems.get(row) : undefined;
    if (isPicked[row]) added++;
    else if (own) problems.set(at, own);
    isPicked[row] = 1;
  });
  return {
    files: pickInts(facts.files, rows),
    lines: pickFloats(facts.lines, rows),
    exitOf: pickInts(facts.exitOf, rows),
    exits: facts.exits,
    citedLines: citedLines && pickFloats(citedLines, rows),
    problems,
    raw: raw && { ...raw, starts: pickInts(raw.starts, rows), ends: pickInts(raw.ends, rows) },
    added,
  };
}

/** The same records without the bytes between them, if those are the greater part. */
export function compacted(raw: RawRecords): RawRecords {
  const size = raw.ends.reduce((sum, end, row) => sum + end - raw.starts[row]!, 0);
  if (2 * size >= raw.bytes.length) return raw;
  const [from, out] = [viewOf(raw.bytes), new ByteWriter(size)];
  const starts = new Int32Array(raw.starts.length);
  const ends = raw.ends.map((end, row) => {
    starts[row] = out.size;
    out.copy(from, raw.starts[row]!, end);
    return out.size;
  });
  return { bytes: out.toBytes(), starts, ends };
}
