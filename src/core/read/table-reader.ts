import { excerpt, plural } from '../base/phrases';
import type { Problem } from '../base/table';
import { BLANK_LINE, isBlank, reasonToSetAside } from './asides';
import { mendLongRow } from './mend-row';
import type { Dialect, Reading } from './reading';
import { RecordReader, type SourceRecord } from './records';

/** What a record is to the table. */
export type Placement =
  | { role: 'header' }
  | { role: 'setAside'; reason: string }
  | { role: 'unsplit'; problem: Problem }
  | { role: 'data'; cells: string[]; repair?: Problem };

/** The delimiter with the padding that splitting has taken off. */
function jointIn(raw: string, { delimiter, padded }: Dialect): string {
  const bare = delimiter ?? '';
  return (
    (padded ? [` ${bare} `, `${bare} `].find((joint) => raw.includes(joint)) : undefined) ?? bare
  );
}

/** Places each record in the layout and brings it to the table's width. It keeps no state. */
export class TableReader {
  readonly records: RecordReader;
  private readonly keepLines: ReadonlySet<number>;

  constructor(private readonly reading: Reading) {
    this.records = new RecordReader(reading.encoding, reading.dialect, reading.layout.width);
    this.keepLines = new Set(reading.keepLines);
  }

  place(bytes: Uint8Array, record: SourceRecord): Placement {
    const { layout, dialect } = this.reading;
    if (layout.headerLines.includes(record.line)) return { role: 'header' };
    const reason = this.reasonFor(record);
    if (reason !== undefined && !this.keepLines.has(record.line))
      return { role: 'setAside', reason };

    const { cells, damaged } = record;
    const surplus = cells.length - layout.width;
    const hasOnlyTail = layout.trailingDelimiter && surplus === 1 && cells.at(-1)?.trim() === '';
    const fits = surplus === 0 || hasOnlyTail;
    if (fits && !damaged) return { role: 'data', cells: hasOnlyTail ? cells.slice(0, -1) : cells };

    const raw = this.records.rawText(bytes, record);
    const text = excerpt(raw);
    if (surplus <= 0 || hasOnlyTail) {
      const padded = Array.from({ length: layout.width }, (_, index) => cells[index] ?? '');
      const repair: Problem = damaged
        ? { code: 'quotes', text, message: 'had stray or unclosed quotes; they were kept as text' }
        : { code: 'short-row', text, message: 'had too few cells; the rest were left empty' };
      return { role: 'data', cells: padded, repair };
    }
    const split = this.records.split(bytes, record);
    const mended = mendLongRow(split, layout, jointIn(raw, dialect));
    if (mended) {
      return {
        role: 'data',
        cells: mended.cells,
        repair: { code: 'mended-row', text, message: mended.message },
      };
    }
    const message = `has more cells than the table's ${plural(layout.width, 'column')}; quote the cell that holds the delimiter`;
    return { role: 'unsplit', problem: { code: 'long-row', text, message } };
  }

  private reasonFor(record: SourceRecord): string | undefined {
    const { layout } = this.reading;
    const { cells, line } = record;

    if (isBlank(cells)) {
      // In a table of one column, "" is how an empty cell differs from a blank line.
      const isQuotedEmpty =
        layout.width === 1 && record.end - record.start > (cells[0]?.length ?? 0);
      if (!isQuotedEmpty || cells.length > 1) return BLANK_LINE;
    }
    return reasonToSetAside(layout, line, cells);
  }
}
