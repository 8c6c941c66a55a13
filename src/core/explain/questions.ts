import { capitalized, listOf, quoted } from '../base/phrases';
import { isDateType, isNumberType } from '../base/table';
import type { Doubt } from '../inspect/columns/column';
import type { EncodingCandidate } from '../inspect/encoding/detect';
import { answersGuess } from '../plan/column-type';
import { type Reasoning, usedColumns } from '../plan/reasoning';
import { encodingLabel } from '../read/encodings';
import { mendGarbled } from '../read/garbled';
import type { ReadSettings } from '../read/settings';
import { toMoment } from '../values/calendar';
import {
  DATE_ORDERS,
  type DateOrder,
  DEFAULT_FIRST_YEAR,
  joinDate,
  splitDate,
} from '../values/date';
import { monthName } from '../values/date-names';
import { Trait } from '../values/kind';
import { readBody, splitNumber } from '../values/number';
import { AMBIGUOUS_ZONES } from '../values/zones';
import { layoutQuestions } from './layout-questions';
import { ORDER_NAMES, type Question } from './terms';

function staysAsWritten(columns: readonly string[]): string {
  const names = listOf(columns.map(quoted));
  return columns.length > 1
    ? `Columns ${names} stay as written.`
    : `Column ${names} stays as written.`;
}

function decimalQuestion(example: string, columns: readonly string[]): Question {
  const body = splitNumber(example)?.body ?? example;
  const [withDot, withComma] = [readBody(body, '.'), readBody(body, ',')];
  const isEither = withDot !== undefined && withComma !== undefined;
  const label = (value: string | undefined, mark: string): string => {
    if (!isEither || value === undefined) return `Decimal ${mark}`;
    return value.includes('.')
      ? `About ${Math.round(Number(value))} (decimal ${mark})`
      : `${value} (thousands)`;
  };
  return {
    subject: 'decimal',
    text: isEither
      ? `Is the ${body.includes(',') ? 'comma' : 'dot'} in ${example} a decimal mark, or does it group thousands?`
      : `Some numbers have a decimal comma, like ${example}, and some a decimal dot. Which is right?`,
    meanwhile: staysAsWritten(columns),
    answers: [
      { label: label(withDot, 'dot'), settings: { assumeDecimal: '.' } },
      { label: label(withComma, 'comma'), settings: { assumeDecimal: ',' } },
    ],
  };
}

function dateOrderQuestion(example: string, columns: readonly string[]): Question {
  const parts = splitDate(example);
  const readings = DATE_ORDERS.flatMap((order): { order: DateOrder; words?: string }[] => {
    const value = parts && joinDate(parts, order);
    if (!value) return order === 'YMD' ? [] : [{ order }];
    const { year, month, day } = toMoment(value);
    const name = monthName(month, 'en');
    return [
      { order, words: order === 'MDY' ? `${name} ${day}, ${year}` : `${day} ${name} ${year}` },
    ];
  });
  const words = [...new Set(readings.flatMap((reading) => reading.words ?? []))];
  return {
    subject: 'dateOrder',
    text:
      words.length > 1
        ? `Does ${example} mean ${listOf(words, 3, 'or')}?`
        : `Do dates such as ${example} have the day first or the month?`,
    meanwhile: staysAsWritten(columns),
    answers: readings.map(({ order, words: own }) => ({
      label:
        own && words.length > 1
          ? `${own} (${ORDER_NAMES[order]})`
          : capitalized(ORDER_NAMES[order]),
      settings: { assumeDateOrder: order },
    })),
  };
}

function centuryQuestion(example: string, columns: readonly string[]): Question {
  return {
    subject: 'century',
    text: `Which century do two-digit years, as in ${example}, belong to?`,
    meanwhile: `In ${listOf(columns.map(quoted))} they are read as ${DEFAULT_FIRST_YEAR} to ${DEFAULT_FIRST_YEAR + 99}.`,
    answers: [DEFAULT_FIRST_YEAR, 1900, 2000].map((firstYear) => ({
      label: `${firstYear} to ${firstYear + 99}`,
      settings: { firstYear },
    })),
  };
}

/** The first candidate is the one in use. */
function encodingQuestion(candidates: readonly EncodingCandidate[]): Question {
  return {
    subject: 'encoding',
    text: 'Which of these is spelled right?',
    meanwhile: `The file is read as ${encodingLabel(candidates[0]?.encoding ?? '')}.`,
    answers: candidates.map(({ encoding, words }) => ({ label: words, settings: { encoding } })),
  };
}

function garbledQuestion(word: string): Question {
  return {
    subject: 'garbled',
    text: `Some text was garbled before it got here. Should ${quoted(word)} be ${quoted(mendGarbled(word))}?`,
    meanwhile: 'It stays as written.',
    answers: [
      { label: 'Mend it', settings: { mendGarbled: true } },
      { label: 'Leave it', settings: { mendGarbled: false } },
    ],
  };
}

function signsQuestion(example: string, columns: readonly string[]): Question {
  return {
    subject: 'signs',
    text: `Is ${example} a negative number?`,
    meanwhile: staysAsWritten(columns),
    answers: [
      { label: `Yes, -${splitNumber(example)?.body ?? ''}`, settings: { assumeSigns: true } },
      { label: `No, keep ${example}`, settings: { assumeSigns: false } },
    ],
  };
}

function zoneQuestion(
  zone: string,
  example: string,
  columns: readonly string[],
  known: ReadSettings['zones'],
): Question {
  return {
    subject: 'zone',
    text: `Which time zone is ${zone}, as in ${example}?`,
    meanwhile: staysAsWritten(columns),
    answers: (AMBIGUOUS_ZONES[zone] ?? []).map(({ place, offset }) => ({
      label: `${place} (${offset})`,
      settings: { zones: { [zone]: offset, ...known } },
    })),
  };
}

function columnQuestion(doubt: Doubt, columns: readonly string[], read: ReadSettings): Question {
  if (doubt.subject === 'zone') return zoneQuestion(doubt.zone, doubt.example, columns, read.zones);
  const ask = { decimal: decimalQuestion, dateOrder: dateOrderQuestion, signs: signsQuestion };
  return ask[doubt.subject](doubt.example, columns);
}

/** One question for each subject, however many columns it leaves open. */
function valueQuestions(reasoning: Reasoning, file: number, read: ReadSettings): Question[] {
  const columns = usedColumns(reasoning, file);
  const open = columns.flatMap(({ name, guess, settings }) => {
    const doubt = guess.open;
    if (!doubt || answersGuess(settings, guess)) return [];
    const isOfFamily = isDateType(doubt.type) ? isDateType : isNumberType;
    return !settings.type || isOfFamily(settings.type) ? { name, doubt } : [];
  });
  const questions = open
    .filter(
      ({ doubt }, at) => open.findIndex((other) => other.doubt.subject === doubt.subject) === at,
    )
    .map(({ doubt }) => {
      const names = open
        .filter((other) => other.doubt.subject === doubt.subject)
        .map(({ name }) => name);
      return columnQuestion(doubt, names, read);
    });
  const old = columns.filter(
    ({ type, cells }) => isDateType(type) && cells.has(Trait.doubtfulCentury),
  );
  const example = old[0]?.cells.with(Trait.doubtfulCentury).example;
  if (example === undefined || read.firstYear !== undefined) return questions;
  return [
    ...questions,
    centuryQuestion(
      example,
      old.map(({ name }) => name),
    ),
  ];
}

export function questionsOf(reasoning: Reasoning, file: number): Question[] {
  const own = reasoning.files[file];
  if (!own) return [];
  const { encoding, garbled } = own.inspection;
  return [
    ...(encoding.candidates.length > 1 ? [encodingQuestion(encoding.candidates)] : []),
    ...(garbled && own.read.mendGarbled === undefined ? [garbledQuestion(garbled)] : []),
    ...layoutQuestions(own),
    ...valueQuestions(reasoning, file, own.read),
  ];
}
