import { CR, LF } from '../../base/bytes';

const Class = { other: 0, quote: 1, delimiter: 2, lf: 3, cr: 4 } as const;
const CLASSES = 5;
const State = { cellStart: 0, bare: 1, quoted: 2, afterQuote: 3, afterCr: 4, stop: 5 } as const;

/** A step's entry holds the next state above these bits, and the line ends it passed within them. */
const STATE_SHIFT = 10;
const PAIR_SHIFT = 5;
const LINES_MASK = (1 << STATE_SHIFT) - 1;
const STOPPED = State.stop << STATE_SHIFT;

function nextState(state: number, byteClass: number): number {
  const endsLine = byteClass === Class.lf || byteClass === Class.cr;
  if (state === State.stop || (state === State.quoted && endsLine)) return State.stop;
  if (state === State.quoted) return byteClass === Class.quote ? State.afterQuote : state;
  if (byteClass === Class.quote) return state === State.bare ? State.stop : State.quoted;
  if (byteClass === Class.other) return state === State.afterQuote ? State.stop : State.bare;
  return byteClass === Class.cr ? State.afterCr : State.cellStart;
}

/** The state after a pair of classes, with the line ends in it, as in a step's entry. */
function pairStep(from: number, pair: number): number {
  let state = from;
  let lines = 0;
  for (const byteClass of [pair % CLASSES, Math.floor(pair / CLASSES)]) {
    if (byteClass === Class.cr || (byteClass === Class.lf && state !== State.afterCr)) lines++;
    state = nextState(state, byteClass);
  }
  return (state << STATE_SHIFT) | lines;
}

/** RFC 4180 as an automaton that takes four bytes, as two pairs of classes, in one step. */
function stepTable(): Uint16Array {
  const halves = Object.values(State).map((state) =>
    Uint16Array.from({ length: CLASSES ** 2 }, (_, pair) => pairStep(state, pair)),
  );
  const steps = new Uint16Array(STOPPED);
  halves.slice(0, State.stop).forEach((firsts, state) => {
    firsts.forEach((first, pair) => {
      const wholes = halves[first >> STATE_SHIFT]!.map((second) => second + (first & LINES_MASK));
      steps.set(wholes, (state << STATE_SHIFT) | (pair << PAIR_SHIFT));
    });
  });
  return steps;
}

function pairTable(delimiter: number, quote: number): Uint8Array {
  const classes = new Uint8Array(256);
  classes[quote] = Class.quote;
  classes[delimiter] = Class.delimiter;
  classes[LF] = Class.lf;
  classes[CR] = Class.cr;
  const pairs = new Uint8Array(256 * 256);
  for (let second = 0; second < 256; second++) {
    const offset = CLASSES * classes[second]!;
    pairs.set(offset === 0 ? classes : classes.map((first) => first + offset), 256 * second);
  }
  return pairs;
}

/**
 * Passes over lines that are each one regular record, several times faster than the tokenizer. It
 * judges nothing: at a line break in quotes, or a quote out of place, it stops before that line.
 */
export class LineSkipper {
  /** How many lines the last call passed. */
  lines = 0;

  private readonly steps = stepTable();
  private readonly pairs: Uint8Array;

  /** Both are bytes, or -1 where the dialect has none. */
  constructor(delimiter: number, quote: number) {
    this.pairs = pairTable(delimiter, quote);
  }

  /** Returns the start of a record before `limit`, or else `start`, which must be one. */
  skip(view: DataView, start: number, limit: number): number {
    const { steps, pairs } = this;
    let state = 0;
    let lines = 0;
    let at = start;
    // One byte is left for the LF of a CR that ends a step.
    for (const last = limit - 6; at <= last; at += 4) {
      const word = view.getInt32(at, true);
      const step = steps[state | (pairs[word & 0xffff]! << PAIR_SHIFT) | pairs[word >>> 16]!]!;
      if (step >= STOPPED) break;
      state = step & ~LINES_MASK;
      lines += step & LINES_MASK;
    }
    this.lines = lines;
    if (lines === 0) return start;
    while (view.getUint8(at - 1) !== LF && view.getUint8(at - 1) !== CR) at--;
    return view.getUint8(at - 1) === CR && view.getUint8(at) === LF ? at + 1 : at;
  }
}
