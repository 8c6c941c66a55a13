import { formatCount } from '../base/phrases';
import { isDateType, isNumberType } from '../base/table';
import { answersGuess } from '../clean/column-plan';
import { DATE_KINDS } from '../detect/columns';
import { ColumnEvidence } from '../detect/evidence';
import {
  cultureEvidence,
  cultureName,
  delimiterName,
  type Finding,
  type Question,
  quoteName,
} from '../detect/findings';
import {
  centuryQuestion,
  dateOrderQuestion,
  decimalQuestion,
  encodingQuestion,
  garbledQuestion,
  tableQuestion,
} from '../detect/questions';
import { encodingLabel } from '../read/encodings';
import { Trait } from '../values/kind';
import type { PlannedFile, Planning } from './plan';

function headerName({ inspection }: PlannedFile): string {
  const lines = inspection.plan.reading.layout.headerLines.map(formatCount);
  if (lines.length === 0) return 'None';
  return lines.length === 1
    ? `Line ${lines.join()}`
    : `Lines ${lines[0] ?? ''}–${lines.at(-1) ?? ''}`;
}

export function findingsOf(file: PlannedFile): Finding[] {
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
      value: delimiterName(dialect.dialect.delimiter),
      evidence: dialect.evidence,
      chosen: read.delimiter !== undefined,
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
      chosen: (read.header ?? read.headerRows ?? read.names) !== undefined,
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

/** A file's columns that reach the result, each with the column that it feeds. */
export function usedColumns({ plan, files }: Planning, file: number) {
  const own = files[file];
  return plan.columns.flatMap((column, at) =>
    (plan.files[file]?.feeds[at] ?? []).flatMap((feed) => {
      const guess = own?.guesses[feed.index];
      if (!guess || (plan.keepText && !column.settings.type)) return [];
      const evidence = new ColumnEvidence(own.inspection.evidence, feed.index);
      return { ...column, name: column.settings.name, feed, guess, evidence };
    }),
  );
}

function valueQuestions(planning: Planning, file: number): Question[] {
  const columns = usedColumns(planning, file);
  const questions: Question[] = [];
  const kinds = [
    ['decimal', isNumberType, decimalQuestion],
    ['dateOrder', isDateType, dateOrderQuestion],
  ] as const;
  for (const [subject, needsAnswer, ask] of kinds) {
    const open = columns.filter(
      ({ guess, settings }) =>
        guess.open?.subject === subject &&
        !answersGuess(settings, guess) &&
        (!settings.type || needsAnswer(settings.type)),
    );
    const example = open[0]?.guess.open?.example;
    if (example !== undefined)
      questions.push(
        ask(
          example,
          open.map(({ name }) => name),
        ),
      );
  }
  const shortYears = columns.filter(
    ({ type, evidence }) => isDateType(type) && evidence.has(Trait.shortYear),
  );
  if (shortYears.length > 0 && planning.files[file]?.read.firstYear === undefined) {
    const examples = shortYears.flatMap(({ evidence }) =>
      DATE_KINDS.flatMap((kind) => evidence.example(kind) ?? []),
    );
    questions.push(
      centuryQuestion(
        examples,
        shortYears.map(({ name }) => name),
      ),
    );
  }
  return questions;
}

export function questionsOf(planning: Planning, file: number): Question[] {
  const own = planning.files[file];
  if (!own) return [];
  const { encoding, garbled, layout } = own.inspection;
  const [line] = layout.layout.headerLines;
  const current = line === undefined ? undefined : { line, names: own.header.names };
  return [
    ...(encoding.candidates.length > 1 ? [encodingQuestion(encoding.candidates)] : []),
    ...(garbled && own.read.mendGarbled === undefined ? [garbledQuestion(garbled)] : []),
    ...(layout.otherTables.length > 0 && own.read.header === undefined
      ? [tableQuestion(current, layout.otherTables)]
      : []),
    ...valueQuestions(planning, file),
  ];
}
