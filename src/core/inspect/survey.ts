import type { BlockEvidence } from './block-evidence';
import { addEvidence, emptyEvidence, type Evidence } from './columns/evidence';
import { FOOTER_RECORDS } from './layout/footer';
import { examineEnd, examineLandmark, type LayoutGuess } from './layout/detect';
import { NonAsciiText } from './encoding/non-ascii';
import { BODY_ROWS, Outline } from './layout/outline';
import type { Block, Span } from '../read/framer';
import { LAST_LINE } from '../read/reading';
import { RecordReader } from '../read/records';
import {
  type EncodingFinding,
  garbledWordIn,
  type Inspection,
  judgeEncoding,
  wholeLines,
} from './inspection';
import { isAtEnd, positionInBlock, SAMPLE_BYTES } from './sample';

/** Each costs a look at the lines around it, so only the first are examined. */
const MOST_LANDMARKS = 100;
const LINES_BEFORE = 2 * (FOOTER_RECORDS + BODY_ROWS);
const LINES_AFTER = 12;

/** Gathers what a pass over one file shows, and revises what its sample got wrong. */
export class Survey {
  private readonly evidence: Evidence;
  private readonly spans: Span[] = [];
  private readonly landmarks: number[] = [];
  private readonly nonAscii = new NonAsciiText();
  /** How far the file's own bytes have been searched for some outside ASCII. */
  private searched = 0;
  private encoding: EncodingFinding;

  constructor(
    readonly inspection: Inspection,
    private readonly inspectAgain: (encoding: EncodingFinding) => Promise<Inspection>,
  ) {
    this.evidence = emptyEvidence(inspection.reading.layout.width);
    this.encoding = inspection.encoding;
  }

  /** Returns false once the rest of the pass is pointless, because the encoding is another. */
  async see({ bytes, ...span }: Block): Promise<boolean> {
    this.spans.push(span);
    if (this.encoding.isFinal || this.inspection.content !== this.inspection.unpacked.text)
      return true;
    this.nonAscii.add(bytes);
    this.searched = span.end;
    if (this.nonAscii.isEnough) this.encoding = await judgeEncoding(this.nonAscii.toBytes(), true);
    return this.encoding.encoding === this.inspection.encoding.encoding;
  }

  add({ evidence, landmarks }: BlockEvidence): void {
    addEvidence(this.evidence, evidence);
    const unseen = landmarks.filter((line) => line >= this.inspection.sample.endLine - LINES_AFTER);
    this.landmarks.push(...unseen.slice(0, MOST_LANDMARKS - this.landmarks.length));
  }

  /** The result is not complete if the encoding or the layout changed: it needs another survey. */
  async finish(): Promise<Inspection> {
    const { inspection, evidence } = this;
    const last = this.spans.at(-1);
    const cut = last && !(await isAtEnd(inspection.content, last.end)) ? last : undefined;
    const encoding = await this.finalEncoding(cut?.end ?? Infinity);
    if (encoding.encoding !== inspection.encoding.encoding) return this.inspectAgain(encoding);

    const layout = inspection.isLaidOut ? inspection.layout : await this.layOut(cut === undefined);
    const isFramedAsIs = inspection.content === inspection.unpacked.text;
    return {
      ...inspection,
      encoding,
      evidence,
      layout,
      reading: { ...inspection.reading, layout: layout.layout },
      garbled:
        inspection.garbled ??
        (isFramedAsIs ? garbledWordIn(encoding.nonAscii, encoding.encoding) : undefined),
      isLaidOut: true,
      isComplete: layout.layout.setAside.length === inspection.layout.layout.setAside.length,
      cut,
    };
  }

  private async finalEncoding(until: number): Promise<EncodingFinding> {
    if (this.encoding.isFinal) return this.encoding;
    const { text } = this.inspection.unpacked;
    while (!this.nonAscii.isEnough && this.searched < until) {
      const bytes = await text.read(this.searched, this.searched + SAMPLE_BYTES);
      if (bytes.length === 0) break;
      const lines = wholeLines(bytes, bytes.length < SAMPLE_BYTES);
      this.nonAscii.add(lines);
      this.searched += lines.length;
    }
    return judgeEncoding(this.nonAscii.toBytes(), true);
  }

  private async layOut(reachesEnd: boolean): Promise<LayoutGuess> {
    const guess = structuredClone(this.inspection.layout);
    const runsToEnd = (): boolean => guess.layout.setAside.every(({ to }) => to !== LAST_LINE);
    for (const line of this.landmarks) {
      if (!runsToEnd()) break;
      const rows = await this.outlines(line - LINES_BEFORE, line + LINES_AFTER);
      examineLandmark(
        guess,
        rows,
        rows.findIndex((row) => row.line === line),
      );
    }
    const endLine = this.spans.at(-1)?.endLine ?? 0;
    if (reachesEnd && runsToEnd())
      examineEnd(guess, await this.outlines(endLine - LINES_BEFORE, endLine));
    return guess;
  }

  /** The table's records that start between two lines. */
  private async outlines(wanted: number, to: number): Promise<Outline[]> {
    const { content, reading } = this.inspection;
    const { encoding, dialect, layout } = reading;
    const from = Math.max(wanted, (layout.headerLines.at(-1) ?? 0) + 1);
    const reader = new RecordReader(encoding, dialect, layout.width);
    const rows: Outline[] = [];
    for (const span of this.spans.filter(({ line, endLine }) => endLine > from && line <= to)) {
      const block = { ...span, bytes: await content.read(span.start, span.end) };
      const { start, line } = positionInBlock(block, reader, from);
      const records = reader.read(block.bytes, line, start - span.start, to - line + 1);
      rows.push(
        ...records.filter((record) => record.line <= to).map((record) => new Outline(record)),
      );
    }
    return rows;
  }
}
