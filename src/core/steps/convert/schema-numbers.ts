import type { ProblemKind } from '../../base/table';
import { typedNumberOf } from '../../values/typed-cell';
import type { Parser } from './parse';

/** The two ways in which a Table Schema lets numbers differ from those that Rinse reads by itself. */

const BARE = /^[+-]?[\d.,'’\s]+(?:[eE][+-]?\d+)?$/;
/** A mark before the digits belongs to them, unless it ends a word, as in `No.5`. */
const DIGITS = /(?:(?<!\p{L})[.,])?\d(?:.*\d)?/su;
const NOT_BARE: ProblemKind = { code: 'type', message: 'expected a number with nothing around it' };

/** If `bareNumber` is true, no text may stand around a number. If it is false, any may. */
export function withBareNumber(parse: Parser, bareNumber: boolean | undefined): Parser {
  if (bareNumber === undefined) return parse;
  return (text) => {
    const value = parse(text);
    if (typedNumberOf(text) !== undefined) return value;
    if (bareNumber) return typeof value !== 'string' || BARE.test(text) ? value : NOT_BARE;
    const digits = typeof value !== 'string' && DIGITS.exec(text);
    if (!digits) return value;
    const isNegative = /^[-−]|[-−]$/.test(text.slice(0, digits.index));
    return parse((isNegative ? '-' : '') + digits[0]);
  };
}

/** Of `INF`, `-INF` and `NaN` in any case: how it compares with every number. Else undefined. */
export function nonFiniteOrder(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (!/^[+-]?inf$/i.test(text)) return undefined;
  return text.startsWith('-') ? -1 : 1;
}
