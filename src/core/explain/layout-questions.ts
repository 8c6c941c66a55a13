import { excerpt, formatCount, listOf, quoted } from '../base/phrases';
import type { Inspection } from '../inspect/inspection';
import type { LayoutDoubt, OtherTable } from '../inspect/layout/guess';
import type { FileReasoning } from '../plan/reasoning';
import { delimiterName, MOST_ANSWERS, type Question } from './terms';

/** Questions on where the table is, and on what splits it. */

type Wording = [
  question: string,
  yes: string,
  no: string,
  meanwhileYes: string,
  meanwhileNo: string,
];

function wordingOf({ subject, line, text }: LayoutDoubt): Wording {
  const which = `line ${formatCount(line)} (${quoted(text)})`;
  const wordings: Record<LayoutDoubt['subject'], Wording> = {
    header: [
      `Is ${which} the header, or the first record?`,
      'The header',
      'A record',
      'It is the header.',
      'It is kept as a record.',
    ],
    lowerHeader: [
      `Is ${which} part of the header, or the first record?`,
      'Part of the header',
      'A record',
      'It is part of the header.',
      'It is kept as a record.',
    ],
    upperHeader: [
      `Is ${which} part of the header, or a title?`,
      'Part of the header',
      'A title',
      'It is joined to the names below it.',
      'It is set aside.',
    ],
    rowNames: [
      `The header on ${which} has one name fewer than the records have cells. Which column has no name?`,
      'The first',
      'The last',
      'The names start at the second column.',
      'The names start at the first column.',
    ],
    total: [
      `Is ${which} a total, or a record?`,
      'A total: set it aside',
      'A record: keep it',
      'It is set aside.',
      'It is kept.',
    ],
  };
  return wordings[subject];
}

function doubtQuestion(doubt: LayoutDoubt): Question {
  const [text, yes, no, meanwhileYes, meanwhileNo] = wordingOf(doubt);
  return {
    subject:
      doubt.subject === 'lowerHeader' || doubt.subject === 'upperHeader' ? 'header' : doubt.subject,
    text,
    meanwhile: doubt.taken ? meanwhileYes : meanwhileNo,
    answers: [
      { label: yes, settings: doubt.yes },
      { label: no, settings: doubt.no },
    ],
  };
}

function labelOf({ line, label }: OtherTable): string {
  return `Line ${formatCount(line)}: ${excerpt(label, 40)}`;
}

function tableQuestion({ header, inspection }: FileReasoning): Question {
  const { otherTables, layout } = inspection.layout;
  const [line] = layout.headerLines;
  const current = line === undefined ? [] : [{ line, label: header.names.join(', ') }];
  return {
    subject: 'table',
    text: `The file holds ${formatCount(otherTables.length + 1)} tables. Which one do you want?`,
    meanwhile: `The ${line === undefined ? 'first' : `one on line ${formatCount(line)}`} is used; the rest is set aside.`,
    answers: [...current, ...otherTables]
      .slice(0, MOST_ANSWERS)
      .map((table) => ({ label: labelOf(table), settings: { header: table.line } })),
  };
}

function sectionQuestion(sections: readonly OtherTable[]): Question {
  const titles = listOf(sections.slice(0, 2).map(({ label }) => quoted(label)));
  return {
    subject: 'table',
    text: `The file has sections under titles such as ${titles}. Do you want them all, or one?`,
    meanwhile:
      'Their rows are joined, and the titles are set aside, so no row says which section it is from.',
    answers: [
      { label: 'All together', settings: { section: 'all' } },
      ...sections
        .slice(0, MOST_ANSWERS - 1)
        .map((section) => ({ label: labelOf(section), settings: { section: section.line } })),
    ],
  };
}

function delimiterQuestion({ dialect: { dialect, rivals }, firstLines }: Inspection): Question {
  const line = firstLines.find(({ text }) => text.trim() !== '')?.text ?? '';
  return {
    subject: 'delimiter',
    text: `What splits the cells in ${quoted(line)}?`,
    meanwhile: `The delimiter is taken to be ${delimiterName(dialect.delimiter).toLowerCase()}.`,
    answers: [dialect.delimiter, ...rivals].map((delimiter) => ({
      label: delimiterName(delimiter),
      settings: { delimiter },
    })),
  };
}

export function layoutQuestions(file: FileReasoning): Question[] {
  const { inspection, read } = file;
  const { otherTables, sections, doubts } = inspection.layout;
  // Until the cells are split rightly, the other doubts mean nothing.
  if (inspection.dialect.rivals.length > 0) return [delimiterQuestion(inspection)];
  return [
    ...(otherTables.length > 0 && (read.header ?? read.section) === undefined
      ? [tableQuestion(file)]
      : []),
    ...(sections.length > 1 && read.section === undefined ? [sectionQuestion(sections)] : []),
    ...doubts.map(doubtQuestion),
  ];
}
