import { formatCount, listOf, plural, quoted } from '../base/phrases';
import { describeProblem, type Notice } from '../base/table';
import type { ProblemGroup, Tally } from '../ledger/tally';
import type { Pipeline } from '../plan/pipeline';
import { type Reasoning, usedColumns } from '../plan/reasoning';
import { RULE_LINE } from '../read/asides';
import type { ReadSettings } from '../read/settings';
import { mentionedBy } from '../recipe/mentions';
import { columnWarnings, mergeWarning } from './column-notices';
import { questionsOf } from './questions';
import { sourceNotices } from './source-notices';
import { COMMON_DELIMITERS, delimiterName, MOST_ANSWERS, type Question } from './terms';

const REREADING_STEPS = ['splitUnit', 'signedAmount', 'toDate'];

function fileNotices(reasoning: Reasoning, file: number): Notice[] {
  const own = reasoning.files[file];
  if (!own) return [];
  const { layout, cut, unpacked } = own.inspection;
  const notices: Notice[] = [];
  const tell = (level: Notice['level'], message: string): number =>
    notices.push({ level, message, file: own.header.file });
  if (layout.layout.width === 0) tell('warning', 'The file is empty.');

  const isFlattened = reasoning.plan.steps.some(({ kind, off }) => kind === 'ungroup' && !off);
  if (layout.subtotals.length > 0 && !isFlattened) {
    const lines = listOf(layout.subtotals.map(formatCount));
    const are =
      layout.subtotals.length > 1
        ? `Lines ${lines} look like subtotals, and are`
        : `Line ${lines} looks like a subtotal, and is`;
    const message = `${are} kept. Remove such rows before you add up a column.`;
    notices.push({ level: 'warning', message, file: own.header.file, suggestion: 'groups' });
  }
  if (layout.unnamedColumns > 0 && !own.read.names)
    tell(
      'warning',
      `The records have ${plural(layout.unnamedColumns, 'cell')} more than the header has names. The names start at the first column; check that they are over the right ones.`,
    );
  for (const { level, message } of sourceNotices(unpacked, own.read)) tell(level, message);
  if (cut)
    tell(
      'note',
      `Reading stopped before line ${formatCount(cut.endLine)}, and the guesses rest on the lines up to there`,
    );
  const isReread = mentionedBy(
    reasoning.plan.steps.filter(({ kind, off }) => REREADING_STEPS.includes(kind) && !off),
  );
  for (const column of usedColumns(reasoning, file))
    for (const warning of columnWarnings(column, isReread(column.settings.name)))
      tell('warning', warning);
  return notices;
}

/** What the plan has to say beside its questions. */
export function planRemarks(reasoning: Reasoning): Notice[] {
  const conflicts = reasoning.plan.keepText
    ? []
    : reasoning.targets.flatMap((target) => mergeWarning(target) ?? []);
  return [
    ...reasoning.headerNotices,
    ...reasoning.files.flatMap((_, file) => fileNotices(reasoning, file)),
    ...conflicts.map((message): Notice => ({ level: 'warning', message })),
  ];
}

const CULTURE_REMEDIES: Partial<Record<Question['subject'], string>> = {
  decimal: ' Or pass --culture, such as de-DE or en-US.',
  dateOrder: ' Or pass --culture, such as en-GB or en-US.',
};

/** The one flag that gives an answer on the command line. */
function flagOf(settings: ReadSettings): string {
  const { header, headerRows, encoding, delimiter, zones } = settings;
  if (typeof header === 'number' && headerRows !== undefined)
    return `--header ${header}-${header + headerRows - 1}`;
  if (header !== undefined) return `--header ${header}`;
  if (encoding !== undefined) return `--encoding ${encoding}`;
  if (delimiter && COMMON_DELIMITERS.includes(delimiter))
    return `--delimiter ${delimiterName(delimiter).toLowerCase()}`;
  const [key, value] = Object.entries(zones ?? settings)[0] ?? [];
  const text = `${zones ? 'zones.' : ''}${key ?? ''}=${typeof value === 'string' ? value : JSON.stringify(value)}`;
  return `--read ${/^[\w.,:=+-]+$/.test(text) ? text : JSON.stringify(text)}`;
}

/** A question with the flag of each answer, for those who cannot click. */
export function questionNotice(
  { subject, text, meanwhile, answers }: Question,
  file: string,
): Notice {
  const flags = answers.map(({ label, settings }) => `${flagOf(settings)} for ${quoted(label)}`);
  const culture = CULTURE_REMEDIES[subject] ?? '';
  return {
    level: 'warning',
    file,
    message: `${text} ${meanwhile} Pass ${listOf(flags, MOST_ANSWERS, 'or')}.${culture}`,
  };
}

/** Everything that is known before a row is cleaned. */
export function planNotices(reasoning: Reasoning): Notice[] {
  const questions = reasoning.files.flatMap(({ header }, file) =>
    questionsOf(reasoning, file).map((question) => questionNotice(question, header.file)),
  );
  return [...planRemarks(reasoning), ...questions];
}

const SET_ASIDE_NOUNS = new Map([
  ['Above the header', 'above the header'],
  ['Blank line', 'blank'],
  [RULE_LINE, 'of dashes'],
]);

export function describeSetAside({ ledger, setAside }: Tally): string[] {
  if (ledger.setAside === 0) return [];
  const parts = [...setAside].map(
    ([reason, { count }]) =>
      `${formatCount(count)} ${SET_ASIDE_NOUNS.get(reason) ?? reason.toLowerCase()}`,
  );
  return [`${plural(ledger.setAside, 'line is', 'lines are')} set aside (${parts.join(', ')})`];
}

/** What needs the user, the most pressing first. */
export function describeAttention(
  questions: readonly Question[],
  notices: readonly Notice[],
  { ledger, problems }: Tally,
): string {
  const kept = (hasColumn: boolean): number =>
    [...problems.values()]
      .filter(({ column }) => (column !== undefined) === hasColumn)
      .reduce((sum, { count, rejected }) => sum + count - rejected, 0);
  const counts: [count: number, one: string, many: string][] = [
    [ledger.rejected, 'row is rejected', 'rows are rejected'],
    [questions.length, 'question is open', 'questions are open'],
    [kept(true), 'cell has a problem', 'cells have problems'],
    [kept(false), 'row was repaired', 'rows were repaired'],
    [
      notices.filter(({ level }) => level !== 'note').length,
      'warning needs a look',
      'warnings need a look',
    ],
  ];
  const parts = counts
    .filter(([count]) => count > 0)
    .map(([count, one, many]) => plural(count, one, many));
  return parts.length > 0 ? `${listOf(parts)}.` : '';
}

export function tallyNotices(tally: Tally, pipeline: Pipeline): Notice[] {
  const { output } = pipeline.plan;
  const notices: Notice[] = [];
  if (
    tally.ledger.read === tally.ledger.setAside &&
    pipeline.plan.files.some(({ reading }) => reading.layout.header)
  ) {
    notices.push({ level: 'warning', message: 'The file has a header, but no rows.' });
  }
  if (tally.formulas > 0 && (output.format ?? 'csv') === 'csv' && !output.guardFormulas) {
    notices.push({
      level: 'note',
      message: `${plural(tally.formulas, 'text cell starts', 'text cells start')} with =, +, - or @, which a spreadsheet may run as a formula; the formula guard would prevent that`,
    });
  }
  const notes = pipeline.refusals.length === 0 ? (pipeline.printer().notes ?? []) : [];
  return [...notices, ...notes.map((message): Notice => ({ level: 'note', message }))];
}

export function problemNotice(group: ProblemGroup, pipeline: Pipeline): Notice {
  const { count, rejected, examples } = group;
  const [first] = examples;
  const places = examples.map((example) => pipeline.placeOf(example));
  const more = count > places.length ? ` and ${formatCount(count - places.length)} more` : '';
  const problem = describeProblem({ ...group, text: first?.text ?? '' });
  const fate = rejected > 0 ? ` (${plural(rejected, 'row')} rejected)` : '';
  return {
    level: rejected > 0 ? 'error' : 'warning',
    message: `${places.join(', ')}${more}: ${problem}${fate}`,
  };
}
