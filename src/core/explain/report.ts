import { isNumberType } from '../base/table';
import type { JobResult } from '../ledger/result';
import type {
  CleanReport,
  FileReport,
  InspectReport,
  ProblemReport,
  SuggestionReport,
} from './report-types';
import { type FileSummary, summarize, type Summary } from './summary';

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
}: FileSummary): FileReport {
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

function describeProblems({ problems, files }: Summary): ProblemReport[] {
  return problems.map(({ code, column = null, message, count, rejected, examples }) => ({
    code,
    column,
    message,
    count,
    rejected,
    examples: examples.map(({ file, line, text }) => ({ file: files[file]?.name, line, text })),
  }));
}

export function inspectionJson(summary: Summary, suggestions: SuggestionReport[]): InspectReport {
  const { files, ledger, output, notices } = summary;
  if (!files[0]) throw new Error('the job has no file');
  return {
    ...describeFile(files[0]),
    rows: ledger.written + ledger.rejected + ledger.filtered,
    columns: output.length,
    fields: output.map(({ name, type }) => ({ name, type })),
    ledger,
    problems: describeProblems(summary),
    notices,
    suggestions,
  };
}

/** The job must have been run with totals. */
export function reportOf(result: JobResult): CleanReport {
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
