import type { CultureGuess } from '../inspect/columns/culture';
import type { ReadSettings } from '../read/settings';
import type { DateOrder } from '../values/date';

/** One thing that was detected, in plain words, with the reason. */
export interface Finding {
  subject: 'encoding' | 'delimiter' | 'quote' | 'header' | 'culture';
  value: string;
  evidence: string;
  /** The user set it. */
  chosen: boolean;
}

/** What the file cannot settle. Each answer is a change to the read settings. */
export interface Question {
  subject:
    | 'encoding'
    | 'garbled'
    | 'table'
    | 'decimal'
    | 'dateOrder'
    | 'century'
    | 'signs'
    | 'zone'
    | 'delimiter'
    | 'header'
    | 'rowNames'
    | 'total';
  text: string;
  /** What Rinse does until it is answered. */
  meanwhile: string;
  answers: { label: string; settings: ReadSettings }[];
}

/** More answers than this do not fit beside a question. */
export const MOST_ANSWERS = 7;

const DELIMITER_NAMES = new Map([
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Pipe'],
  [' ', 'Space'],
  [':', 'Colon'],
]);

export const COMMON_DELIMITERS = [...DELIMITER_NAMES.keys()];

export function delimiterName(delimiter: string | null): string {
  if (delimiter === null) return 'None (one column)';
  return DELIMITER_NAMES.get(delimiter) ?? JSON.stringify(delimiter);
}

/** Accepts a delimiter's name, or `\t`, for the character. */
export function delimiterFromName(name: string): string {
  const named = [...DELIMITER_NAMES].find(
    ([, label]) => label.toLowerCase() === name.toLowerCase(),
  );
  return named?.[0] ?? name.replaceAll('\\t', '\t');
}

export function quoteName(quote: string | null): string {
  if (quote === null) return 'None';
  return quote === '"' ? 'Double' : 'Single';
}

export const ORDER_NAMES: Record<DateOrder, string> = {
  DMY: 'day first',
  MDY: 'month first',
  YMD: 'year first',
};

export function cultureName({ decimal, group, dateOrder }: CultureGuess): string {
  const number =
    decimal || group ? `1${group ?? ''}234${decimal ? `${decimal}56` : ''}` : undefined;
  const parts = [number, dateOrder && ORDER_NAMES[dateOrder]].filter(Boolean);
  return parts.length > 0 ? parts.join(' · ') : 'Not detected';
}

export function cultureEvidence({ numberExample, dateExample }: CultureGuess): string {
  const parts = [
    numberExample && `numbers such as ${numberExample}`,
    dateExample && `dates such as ${dateExample}`,
  ].filter(Boolean);
  if (parts.length === 0) return 'No number or date shows a decimal mark or an order.';
  return `The file has ${parts.join(' and ')}.`;
}
