import { formatCount } from '../base/phrases';
import type { FileReasoning } from '../plan/reasoning';
import { encodingLabel } from '../read/encodings';
import { cultureEvidence, cultureName, delimiterName, type Finding, quoteName } from './terms';

function headerName({ inspection }: FileReasoning): string {
  const lines = inspection.reading.layout.headerLines.map(formatCount);
  if (lines.length === 0) return 'None';
  return lines.length === 1
    ? `Line ${lines.join()}`
    : `Lines ${lines[0] ?? ''}–${lines.at(-1) ?? ''}`;
}

export function findingsOf(file: FileReasoning): Finding[] {
  const { inspection, read, culture } = file;
  const { encoding, dialect, layout, unpacked } = inspection;
  const text: Finding[] = [
    {
      subject: 'encoding',
      value: encodingLabel(encoding.encoding),
      evidence: encoding.evidence,
      chosen: read.encoding !== undefined,
    },
    {
      subject: 'delimiter',
      value: dialect.dialect.cuts ? 'Fixed width' : delimiterName(dialect.dialect.delimiter),
      evidence: dialect.evidence,
      chosen: read.delimiter !== undefined || read.cuts !== undefined,
    },
    {
      subject: 'quote',
      value: quoteName(dialect.dialect.quote),
      evidence: dialect.quoteEvidence,
      chosen: read.quote !== undefined || read.backslash !== undefined,
    },
  ];
  return [
    ...(unpacked.format ? [] : text),
    {
      subject: 'header',
      value: headerName(file),
      evidence: layout.evidence,
      chosen:
        (read.header ??
          read.headerRows ??
          read.names ??
          read.section ??
          read.rowNames ??
          read.assumeTotal) !== undefined,
    },
    {
      subject: 'culture',
      value: cultureName(culture),
      evidence: cultureEvidence(culture),
      chosen:
        (read.culture ??
          read.decimal ??
          read.dateOrder ??
          read.assumeDecimal ??
          read.assumeDateOrder) !== undefined,
    },
  ];
}
