import { clockSeconds, clockText, DAY_SECONDS, toMoment } from '../../values/calendar';
import { Decimal } from '../../values/decimal';
import { changeCase, foldCase } from '../../values/text';
import { coalesce, extreme, ifThenElse } from './choices';
import { leftOpen, membership } from './operators';
import {
  asType,
  type EmptyCells,
  NoResult,
  NULL,
  type Term,
  textOfTerm,
  type Unlabelled,
  type ValueType,
} from './term';

export interface ExpressionFunction {
  /** How it is called, which also gives its name. */
  usage: string;
  /** The least and the most arguments. */
  arity: [number, number];
  build(terms: Term[], emptyCells: EmptyCells): Unlabelled;
}

/**
 * A function on canonical text. Any value can stand for text, where null is the empty string. A
 * null in any other parameter makes the result null.
 */
function plain(
  usage: string,
  parameters: ValueType[],
  result: ValueType | 'whole',
  apply: (...values: string[]) => string | number | boolean,
  optional = 0,
): ExpressionFunction {
  const type = result === 'whole' ? 'number' : result;
  return {
    usage,
    arity: [parameters.length - optional, parameters.length],
    build(given) {
      const terms = given.map((term, at) =>
        parameters[at] === 'text' ? term : asType(term, parameters[at] ?? 'null'),
      );
      return {
        type,
        isWhole: result === 'whole',
        value(cells) {
          const values = terms.map((term, at) =>
            parameters[at] === 'text' ? textOfTerm(term, cells) : term.value(cells).toString(),
          );
          if (values.some((value, at) => value === '' && parameters[at] !== 'text')) return '';
          const text = String(apply(...values));
          return type === 'number' && text !== '' ? Decimal.of(text) : text;
        },
      };
    },
  };
}

/** A test of a text for a part, regardless of case and accents. */
function search(usage: string, has: (text: string, part: string) => boolean): ExpressionFunction {
  const test = plain(usage, ['text', 'text'], 'boolean', (text, part) =>
    has(foldCase(text), foldCase(part)),
  );
  return {
    ...test,
    build: (terms, emptyCells) => leftOpen(test.build(terms, emptyCells), terms, emptyCells),
  };
}

function count(text: string): number {
  return Math.max(0, Math.trunc(Number(text)));
}

function characters(text: string, start: number, length: number): string {
  return Array.from(text)
    .slice(start, start + length)
    .join('');
}

function rounded(value: string, places = '0'): string {
  if (Math.abs(Number(places)) > 100) throw new NoResult('rounding to more than 100 places');
  return Decimal.of(value)
    .round(Math.trunc(Number(places)))
    .toString();
}

function toNumber(text: string): string {
  if (text !== '' && !Decimal.isValid(text)) throw new NoResult('text that is not a number');
  return text;
}

const dayNumber = (date: string): number => clockSeconds(toMoment(date.slice(0, 10))) / DAY_SECONDS;

function addDays(date: string, days: string): string {
  const moved = clockText((dayNumber(date) + Math.trunc(Number(days))) * DAY_SECONDS);
  if (moved === undefined) throw new NoResult('a date outside the years 1 to 9999');
  return moved.slice(0, 10);
}

export const FUNCTIONS: readonly ExpressionFunction[] = [
  plain('round(number, places)', ['number', 'number'], 'number', rounded, 1),
  plain('abs(number)', ['number'], 'number', (value) => value.replace('-', '')),
  { usage: 'min(a, b, …)', arity: [2, Infinity], build: (terms) => extreme(terms, -1) },
  { usage: 'max(a, b, …)', arity: [2, Infinity], build: (terms) => extreme(terms, 1) },
  { usage: 'coalesce(a, b, …)', arity: [1, Infinity], build: coalesce },
  { usage: 'if(condition, then, otherwise)', arity: [2, 3], build: ifThenElse },
  {
    usage: 'in(value, a, b, …)',
    arity: [2, Infinity],
    build: ([value = NULL, ...choices], emptyCells) => membership(value, choices, emptyCells),
  },
  plain('isEmpty(value)', ['text'], 'boolean', (text) => text === ''),
  {
    usage: 'concat(a, b, …)',
    arity: [1, Infinity],
    build: (terms) => ({
      type: 'text',
      value: (cells) => terms.map((term) => textOfTerm(term, cells)).join(''),
    }),
  },
  plain('upper(text)', ['text'], 'text', (text) => text.toUpperCase()),
  plain('lower(text)', ['text'], 'text', (text) => text.toLowerCase()),
  plain('proper(text)', ['text'], 'text', (text) => changeCase(text, 'title')),
  plain('trim(text)', ['text'], 'text', (text) => text.trim()),
  plain('length(text)', ['text'], 'whole', (text) => Array.from(text).length),
  plain('left(text, count)', ['text', 'number'], 'text', (text, length) =>
    characters(text, 0, count(length)),
  ),
  plain('right(text, count)', ['text', 'number'], 'text', (text, length) =>
    characters(text, Math.max(0, Array.from(text).length - count(length)), Infinity),
  ),
  plain(
    'substring(text, start, count)',
    ['text', 'number', 'number'],
    'text',
    (text, start, length) => characters(text, Math.max(0, count(start) - 1), count(length)),
  ),
  plain('replace(text, old, new)', ['text', 'text', 'text'], 'text', (text, old, fresh) =>
    old === '' ? text : text.split(old).join(fresh),
  ),
  search('contains(text, part)', (text, part) => text.includes(part)),
  search('startsWith(text, part)', (text, part) => text.startsWith(part)),
  search('endsWith(text, part)', (text, part) => text.endsWith(part)),
  plain('text(value)', ['text'], 'text', (text) => text),
  plain('number(text)', ['text'], 'number', toNumber),
  plain('year(date)', ['date'], 'whole', (date) => toMoment(date).year),
  plain('month(date)', ['date'], 'whole', (date) => toMoment(date).month),
  plain('day(date)', ['date'], 'whole', (date) => toMoment(date).day),
  plain('date(datetime)', ['date'], 'date', (date) => date.slice(0, 10)),
  plain(
    'daysBetween(from, to)',
    ['date', 'date'],
    'whole',
    (from, to) => dayNumber(to) - dayNumber(from),
  ),
  plain('addDays(date, days)', ['date', 'number'], 'date', addDays),
];
