import { isNumberType } from '../base/table';
import type { JobResult } from '../ledger/result';
import { type FileSummary, summarize, type Summary } from './summary';

/** The JSON that programs read. Fields may be added; none may change its meaning. */

function describeFile({
  name,
  format,
  sheet,
  encoding,
  dialect,
  culture,
  headerLines,
  findings,
  questions,
}: FileSummary) {
  return {
    file: name,
    format: format ?? 'CSV',
    sheet,
    encoding,
    delimiter: dialect.delimiter,
    quote: dialect.quote,
    cuts: dialect.cuts,
    headerLines,
    decimal: culture.decimal,
    dateOrder: culture.dateOrder,
    findings,
    questions,
  };
}

function describeProblems({ problems, files }: Summary) {
  return problems.map(({ code, column = null, message, count, rejected, examples }) => ({
    code,
    column,
    message,
    count,
    rejected,
    examples: examples.map(({ file, line, text }) => ({ file: files[file]?.name, line, text })),
  }));
}

/** One line of `inspect --json`. */
export function inspectionJson(summary: Summary): object {
  const { files, ledger, output, notices } = summary;
  return {
    ...(files[0] && describeFile(files[0])),
    rows: ledger.written + ledger.rejected + ledger.filtered,
    columns: output.length,
    fields: output.map(({ name, type }) => ({ name, type })),
    ledger,
    problems: describeProblems(summary),
    notices,
  };
}

/** The job must have been run with totals. */
export function reportOf(result: JobResult): object {
  const summary = summarize(result);
  return {
    version: 1,
    files: summary.files.map((file) => ({ ...describeFile(file), changes: file.changes })),
    ledger: summary.ledger,
    columns: summary.output.map(({ name, type }, at) => ({
      name,
      type,
      total: isNumberType(type) ? String(result.tally.totals[at] ?? 0) : undefined,
    })),
    problems: describeProblems(summary),
    notices: summary.notices,
  };
}
