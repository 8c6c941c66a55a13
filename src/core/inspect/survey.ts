import { concatBytes } from '../base/bytes';
import { KiB } from '../base/limits';
import { AND_UTF8, findEncoding } from '../read/encodings';
import type { Block, Span } from '../read/framer';
import { auditUtf8 } from '../read/utf8';
import type { BlockEvidence } from './block-evidence';
import { addEvidence, emptyEvidence, type Evidence } from './columns/evidence';
import { MIXED_GUESS } from './encoding/detect';
import { NonAsciiText } from './encoding/non-ascii';
import {
  type EncodingFinding,
  garbledWordIn,
  type Inspection,
  judgeEncoding,
  wholeLines,
} from './inspection';
import type { LayoutGuess } from './layout/guess';
import { LOOK_AHEAD } from './layout/sections';
import { LayoutWalker } from './layout/whole-file';
import { isAtEnd, SAMPLE_BYTES } from './sample';

/** Where more lines than this have words in place of values, that is the file's way and marks no new table. */
const MOST_LANDMARKS = 5000;
/** So much of a file's end is looked at for another encoding. */
const TAIL_BYTES = 8 * KiB;

/** Gathers what a pass over one file shows, and revises what its sample got wrong. */
export class Survey {
  private readonly evidence: Evidence;
  private readonly spans: Span[] = [];
  private readonly headers: number[] = [];
  private readonly landmarks: number[] = [];
  private hasWideText = false;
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

  add({ evidence, headers, landmarks, hasWideText }: BlockEvidence): void {
    addEvidence(this.evidence, evidence);
    this.hasWideText ||= hasWideText;
    const isUnseen = (line: number): boolean => line >= this.inspection.sample.endLine - LOOK_AHEAD;
    for (const line of headers) if (line >= this.inspection.sample.endLine) this.headers.push(line);
    for (const line of landmarks)
      if (isUnseen(line) && this.landmarks.length <= MOST_LANDMARKS) this.landmarks.push(line);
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
      isComplete: JSON.stringify(layout.layout) === JSON.stringify(inspection.layout.layout),
      cut,
    };
  }

  private async finalEncoding(until: number): Promise<EncodingFinding> {
    if (
      this.hasWideText &&
      this.encoding.encoding === 'utf-8' &&
      this.inspection.chosen.encoding === undefined
    )
      return { ...this.encoding, ...MIXED_GUESS, isFinal: true, candidates: [] };
    if (this.encoding.isFinal) return (await this.withAppended()) ?? this.encoding;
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

  /** The first words have settled a code page, but what was appended later may be UTF-8. */
  private async withAppended(): Promise<EncodingFinding | undefined> {
    const { content, chosen } = this.inspection;
    const { encoding, nonAscii } = this.encoding;
    const end = this.spans.at(-1)?.end ?? 0;
    if (chosen.encoding !== undefined || findEncoding(encoding)?.family !== 'single-byte')
      return undefined;
    const tail = new NonAsciiText();
    tail.add(await content.read(Math.max(0, end - TAIL_BYTES), end));
    if (auditUtf8(tail.toBytes()).sequences === 0) return undefined;
    const judged = await judgeEncoding(concatBytes([nonAscii, tail.toBytes()]), true);
    return judged.encoding === encoding + AND_UTF8 ? judged : undefined;
  }

  private layOut(reachesEnd: boolean): Promise<LayoutGuess> {
    const { content, reading, layout, chosen, sample } = this.inspection;
    const wordy = this.landmarks.length > MOST_LANDMARKS ? [] : this.landmarks;
    const landmarks = [...new Set([...this.headers, ...wordy])].sort((a, b) => a - b);
    return new LayoutWalker(content, this.spans, reading, chosen).layOut(
      layout,
      landmarks,
      reachesEnd,
      sample,
    );
  }
}
