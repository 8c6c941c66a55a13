import { firstIndexWhere } from '../../base/search';
import { reasonToSetAside } from '../../read/asides';
import type { Content } from '../../read/content';
import type { Block, Span } from '../../read/framer';
import { LAST_LINE, type Reading } from '../../read/reading';
import { RecordReader } from '../../read/records';
import type { ReadSettings } from '../../read/settings';
import { FOOTER_RECORDS } from './footer';
import type { LayoutGuess } from './guess';
import { doubtTotal, examineEnd, examineLandmark, repeatsHeader } from './landmarks';
import { BODY_ROWS, Outline } from './outline';
import { LOOK_AHEAD } from './sections';
import { ColumnSums, saysTotal } from './totals';

/** Carries a layout on past the sample, by reading again around the places that a pass has marked. */

/** So many blocks stay parsed, since neighbouring landmarks look at the same ones. */
const CACHED_BLOCKS = 3;
/** Enough records above a landmark to hold a footer and a body to compare it with. */
const RECORDS_BEFORE = FOOTER_RECORDS + BODY_ROWS;

export class LayoutWalker {
  private readonly reader: RecordReader;
  private readonly cache = new Map<Span, Outline[]>();
  private readonly firstLine: number;

  constructor(
    private readonly content: Content,
    private readonly spans: readonly Span[],
    { encoding, dialect, layout }: Reading,
    private readonly chosen: ReadSettings,
  ) {
    this.reader = new RecordReader(encoding, dialect, layout.width);
    this.firstLine = (layout.headerLines.at(-1) ?? 0) + 1;
  }

  /** `landmarks` are in order. */
  async layOut(
    sampled: LayoutGuess,
    landmarks: readonly number[],
    reachesEnd: boolean,
    sample: Block,
  ): Promise<LayoutGuess> {
    const guess = structuredClone(sampled);
    const { chosen } = this;
    const runsToEnd = (): boolean => guess.layout.setAside.at(-1)?.to !== LAST_LINE;
    for (const line of landmarks) {
      if (!runsToEnd()) break;
      const before = await this.before(line, guess);
      const rows = [...before, ...(await this.from(line))];
      await this.settle(guess, (knownSum) =>
        examineLandmark(guess, rows, before.length, chosen, knownSum),
      );
    }
    if (!reachesEnd || !runsToEnd()) return guess;
    const rows = await this.before(LAST_LINE, guess);
    // Only a total needs the first records, to see whether they have its like.
    const first = rows.some(saysTotal) ? this.reader.read(sample.bytes, sample.line) : [];
    const others = first
      .filter(
        ({ line, cells }) =>
          line >= this.firstLine &&
          line < (rows[0]?.line ?? 0) &&
          !reasonToSetAside(guess.layout, line, cells),
      )
      .map((record) => new Outline(record));
    await this.settle(guess, (knownSum) =>
      examineEnd(guess, rows, { assumeTotal: chosen.assumeTotal, knownSum, earlier: others }),
    );
    return guess;
  }

  /** Examines a place, and again if a total there turns out to be the sum of all its records. */
  private async settle(
    guess: LayoutGuess,
    examine: (knownSum?: number) => Outline | undefined,
  ): Promise<void> {
    const total = examine();
    if (!total) return;
    const sums = new ColumnSums(total);
    for await (const row of this.backFrom(total.line)) {
      if (repeatsHeader(guess, row)) break;
      sums.add(row.cells);
    }
    doubtTotal(guess, sums.isMatch ? examine(total.line) : total);
  }

  /** The records above a line, back to the header. A run of blank lines stands as one. */
  private async before(line: number, guess: LayoutGuess): Promise<Outline[]> {
    const rows: Outline[] = [];
    for await (const row of this.backFrom(line)) {
      if (row.filled > 0 || rows.at(-1)?.filled !== 0) rows.push(row);
      if (rows.length >= 2 * RECORDS_BEFORE || repeatsHeader(guess, row)) break;
    }
    return rows.reverse();
  }

  private async from(line: number): Promise<Outline[]> {
    const rows: Outline[] = [];
    for (let at = this.spanAt(line); at < this.spans.length && rows.length <= LOOK_AHEAD; at++) {
      const own = await this.rowsOf(at);
      const start = firstIndexWhere(own, (row) => row.line >= line);
      rows.push(...own.slice(start, start + LOOK_AHEAD + 1));
    }
    return rows;
  }

  private async *backFrom(line: number): AsyncGenerator<Outline> {
    for (let at = Math.min(this.spanAt(line), this.spans.length - 1); at >= 0; at--) {
      const rows = await this.rowsOf(at);
      for (let index = firstIndexWhere(rows, (row) => row.line >= line) - 1; index >= 0; index--) {
        const row = rows[index];
        if (!row || row.line < this.firstLine) return;
        yield row;
      }
    }
  }

  private spanAt(line: number): number {
    return firstIndexWhere(this.spans, ({ endLine }) => endLine > line);
  }

  private async rowsOf(at: number): Promise<Outline[]> {
    const span = this.spans[at];
    if (!span) return [];
    const rows =
      this.cache.get(span) ??
      this.reader
        .read(await this.content.read(span.start, span.end), span.line)
        .map((record) => new Outline(record));
    this.cache.delete(span);
    this.cache.set(span, rows);
    for (const old of [...this.cache.keys()].slice(0, -CACHED_BLOCKS)) this.cache.delete(old);
    return rows;
  }
}
