import { capitalized, formatCount, listOf, quoted } from '../base/phrases';
import type { Plan } from '../plan/plan';
import { type FileReasoning, type Reasoning, usedColumns } from '../plan/reasoning';
import { encodingLabel } from '../read/encodings';
import { formatOf } from '../write';
import { OUTPUT_ENCODINGS, outputDelimiter } from '../write/options';
import { COMMON_DELIMITERS, delimiterName } from './terms';
import { valueChanges } from './value-changes';

/** What cleaning does to the files, in plain words. */

function delimiterWords(delimiter: string): string {
  const name = delimiterName(delimiter);
  return COMMON_DELIMITERS.includes(delimiter) ? `${name.toLowerCase()}s` : `${name} delimiters`;
}

function textChanges({ inspection }: FileReasoning, { output }: Plan): string[] {
  const { format, isGzip, sheet } = inspection.unpacked;
  const { encoding, dialect } = inspection.reading;
  const target = formatOf(output);
  const changes = isGzip ? ['The file is unpacked'] : [];
  if (format)
    return [
      ...changes,
      `${sheet === undefined ? format.label : `Sheet ${quoted(sheet)}`} becomes ${target.label}`,
    ];
  const isCsv = (output.format ?? 'csv') === 'csv';
  const targetEncoding = OUTPUT_ENCODINGS.find(
    ({ id }) => id === ((isCsv && output.encoding) || 'utf-8'),
  );
  const short = (label = ''): string => label.replace(/ \(.*/, '');
  if (encoding !== targetEncoding?.id)
    changes.push(`${short(encodingLabel(encoding))} becomes ${short(targetEncoding?.label)}`);
  if (!isCsv) return [...changes, `CSV becomes ${target.label}`];
  if (
    !dialect.cuts &&
    dialect.delimiter !== null &&
    dialect.delimiter !== outputDelimiter(output)
  ) {
    changes.push(
      `${capitalized(delimiterWords(dialect.delimiter))} become ${delimiterWords(outputDelimiter(output))}`,
    );
  }
  const hasNeedlessQuotes = inspection.firstLines.some(({ text }) =>
    /(?:^|[,;\t|])"[^",\r\n]*"(?:[,;\t|]|$)/.test(text),
  );
  if (dialect.wrapped) changes.push('Quotes around whole lines are removed');
  else if (hasNeedlessQuotes && (output.quotes ?? 'needed') === 'needed')
    changes.push('Needless quotes are removed');
  return changes;
}

function layoutChanges({ inspection, header, read }: FileReasoning, { hasNames }: Plan): string[] {
  const { layout, dialect } = inspection.reading;
  const lines = layout.headerLines.map(formatCount);
  return [
    layout.width > 0 && !hasNames && 'The file has no header, so none is written',
    lines.length > 1 && `Lines ${listOf(lines)} become one header`,
    dialect.letterEscapes && 'Backslash escapes are resolved, and \\N becomes empty',
    dialect.recordEnd && 'Line breaks within cells are kept in their records',
    dialect.cuts && 'Aligned columns become cells',
    dialect.framed && 'The frame around the table is removed',
    (header.names.length < layout.width || layout.trailingDelimiter) &&
      'The delimiter that ends each line is removed',
    read.mendGarbled && 'Garbled text is mended',
  ].flatMap((change) => change || []);
}

/** What changes in these files. A change that they share is said once. */
export function changesOf(reasoning: Reasoning, files: readonly number[]): string[] {
  const { plan, pipeline } = reasoning;
  const own = files.flatMap((file) => reasoning.files[file] ?? []);
  const columns = files.flatMap((file) => usedColumns(reasoning, file));
  return [
    ...new Set(own.flatMap((file) => [...textChanges(file, plan), ...layoutChanges(file, plan)])),
    // A wrong setting would make the examples throw.
    ...(pipeline.refusals.length === 0 ? valueChanges(columns, plan) : []),
  ];
}
