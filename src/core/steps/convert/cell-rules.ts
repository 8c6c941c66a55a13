import { formatCount, listOf, quoted } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import { type ColumnType, isNumberType, type ProblemKind } from '../../base/table';
import { compareKeys, valueKey } from '../../values/order';
import { compilePattern } from '../pattern';
import { settingValue } from './parse';
import type { ColumnSettings } from './settings';

/** A rule on one canonical, non-empty value. */
export interface CellRule {
  holds(value: string): boolean;
  /** Whether it holds for `INF`, `-INF` or `NaN`, given how that compares with every number. */
  holdsBeyond?: (order: number) => boolean;
  problem: ProblemKind;
}

const BOUNDS = [
  ['minimum', 'minimum', 'at least', (order: number) => order >= 0],
  ['exclusiveMinimum', 'minimum', 'more than', (order: number) => order > 0],
  ['maximum', 'maximum', 'at most', (order: number) => order <= 0],
  ['exclusiveMaximum', 'maximum', 'less than', (order: number) => order < 0],
] as const;

function boundRules(type: ColumnType, settings: ColumnSettings): CellRule[] {
  return BOUNDS.flatMap(([setting, code, words, isWithin]) => {
    const bound = settings[setting];
    if (bound === undefined) return [];
    if (type === 'text' || type === 'boolean') {
      throw new Refusal('settings', `A ${code} needs a number, date or time type. Set the type.`);
    }
    const key = valueKey(
      settingValue(bound, isNumberType(type) ? 'decimal' : type, `The ${code}`),
      type,
    );
    return {
      holds: (value: string) => isWithin(compareKeys(valueKey(value, type), key)),
      holdsBeyond: isWithin,
      problem: { code, message: `expected ${words} ${bound}` },
    };
  });
}

function lengthRules({ minLength = 0, maxLength = Infinity }: ColumnSettings): CellRule[] {
  if (minLength === 0 && maxLength === Infinity) return [];
  const [least, most] = [formatCount(minLength), formatCount(maxLength)];
  let range = minLength === maxLength ? least : `${least} to ${most}`;
  if (minLength === 0) range = `at most ${most}`;
  if (maxLength === Infinity) range = `at least ${least}`;
  function holds(value: string): boolean {
    const { length } = Array.from(value);
    return length >= minLength && length <= maxLength;
  }
  return [{ holds, problem: { code: 'length', message: `expected ${range} characters` } }];
}

function allowedRules(type: ColumnType, { allowed }: ColumnSettings): CellRule[] {
  if (!allowed?.length) return [];
  const keys = new Set(
    allowed.map((value) => valueKey(settingValue(value, type, 'The allowed value'), type)),
  );
  const message = `expected ${listOf(allowed.map(quoted), 6, 'or')}`;
  return [
    { holds: (value) => keys.has(valueKey(value, type)), problem: { code: 'allowed', message } },
  ];
}

async function patternRules({ pattern }: ColumnSettings): Promise<CellRule[]> {
  if (!pattern) return [];
  const compiled = await compilePattern(pattern);
  const message = `expected the pattern ${pattern}`;
  return [{ holds: (value) => compiled.matches(value), problem: { code: 'pattern', message } }];
}

export async function cellRules(type: ColumnType, settings: ColumnSettings): Promise<CellRule[]> {
  return [
    ...boundRules(type, settings),
    ...lengthRules(settings),
    ...allowedRules(type, settings),
    ...(await patternRules(settings)),
  ];
}
