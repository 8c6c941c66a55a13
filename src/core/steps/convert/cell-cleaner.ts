import { excerpt } from '../../base/phrases';
import { Refusal } from '../../base/refusal';
import {
  addProblem,
  type Cell,
  type ColumnType,
  isDateType,
  isNumberType,
  type ProblemKind,
  type Row,
} from '../../base/table';
import { isCompactZeroDate } from '../../values/date';
import type { Spelling } from '../../values/spelling';
import { isNullWord } from '../../values/text';
import { hasMark, UNCOMPUTED_CELL, withoutMarks } from '../../values/typed-cell';
import { cellRules } from './cell-rules';
import { isHarmless, ruinOf } from './oddities';
import { editParser, NOT_A_QUANTITY, parserFor, settingValue, utcParser } from './parse';
import { nonFiniteOrder } from './schema-numbers';
import type { ColumnSettings } from './settings';

/** Converts and checks the cleaned text of one cell. Problems, and a rejection, go on the row. */
export type CellCleaner = (text: string, row: Row) => Cell;

export interface ColumnCleaner {
  isNull(text: string): boolean;
  /** The cleaner for cells that come from a source with this spelling. An edit may have Rinse's own. */
  from(spelling: Spelling, isEdit?: boolean): CellCleaner;
}

const REQUIRED: ProblemKind = { code: 'required', message: 'expected a value' };

const UNCOMPUTED: ProblemKind = {
  code: 'uncomputed',
  message:
    'has a formula whose result the workbook does not hold; open the workbook, save it, and try again',
};

const isUndecodable = ({ code }: ProblemKind): boolean => code === 'undecodable';

export async function columnCleaner(
  type: ColumnType,
  settings: ColumnSettings,
): Promise<ColumnCleaner> {
  const { name, onError, toUtcFrom } = settings;
  if (toUtcFrom !== undefined && type !== 'datetime') {
    throw new Refusal('settings', 'Converting to UTC needs the type datetime. Set the type.');
  }
  const rules = await cellRules(type, settings);
  const toUtc = toUtcFrom === undefined ? undefined : await utcParser(toUtcFrom);
  const fallback = settings.default ? settingValue(settings.default, type, 'The default') : '';
  const ownNulls = new Set(settings.nullWords?.map((word) => word.trim().toLowerCase()));
  const ownBooleans = new Set(
    [...(settings.trueWords ?? []), ...(settings.falseWords ?? [])].map((word) =>
      word.toLowerCase(),
    ),
  );

  function isNull(text: string): boolean {
    if (settings.exactNulls) return text === '' || (settings.nullWords?.includes(text) ?? false);
    if (text === '' || (ownNulls.size > 0 && ownNulls.has(text.toLowerCase()))) return true;
    if (isDateType(type) && isCompactZeroDate(text)) return true;
    return type !== 'text' && isNullWord(text) && !ownBooleans.has(text.toLowerCase());
  }

  /** A guess never costs a row, and neither does a cell that only waits for an answer. */
  function fail(row: Row, problem: ProblemKind, text: string, kept: Cell, isGuess: boolean): Cell {
    // A spread would take most of a bad row's time.
    const { code, detail, message } = problem;
    addProblem(row, { code, detail, message, column: name, text: excerpt(text) });
    const policy =
      problem.code === 'ambiguous' ? 'keep' : (onError ?? (isGuess ? 'keep' : 'reject'));
    if (policy === 'reject') row.fate = 'rejected';
    return policy === 'empty' ? '' : kept;
  }

  function from(spelling: Spelling, isEdit = false): CellCleaner {
    const parse = (isEdit ? editParser : parserFor)(type, spelling, settings);
    const takesTyped = isNumberType(type);
    // A guessed type asks nothing of cells that were meant to be as they are.
    const isLenient = settings.type === undefined && onError === undefined;
    return (given, row) => {
      const text = hasMark(given) ? withoutMarks(given) : given;
      if (given === UNCOMPUTED_CELL) addProblem(row, { ...UNCOMPUTED, column: name, text });
      if (isNull(text)) {
        return fallback === '' && settings.required
          ? fail(row, REQUIRED, text, '', false)
          : fallback;
      }
      const order = settings.nonFinite ? nonFiniteOrder(text) : undefined;
      if (order !== undefined) {
        const broken = rules.find((rule) => !rule.holdsBeyond?.(order));
        return broken ? fail(row, broken.problem, text, { text }, false) : { text };
      }
      const parsed = parse(takesTyped ? given : text);
      // Letters that Rinse could not decode have their problem already.
      const ruin =
        spelling.ruins && !row.problems?.some(isUndecodable) && ruinOf(text, spelling.ruins);
      if (typeof parsed !== 'string') {
        const isMeant =
          parsed === NOT_A_QUANTITY || spelling.words?.includes(text) || isHarmless(text, type);
        if (isLenient && isMeant) return { text };
        return fail(row, ruin || parsed, text, { text }, !settings.type);
      }
      if (ruin) addProblem(row, { ...ruin, column: name, text: excerpt(text) });
      const value = toUtc ? toUtc(parsed) : parsed;
      if (typeof value !== 'string') return fail(row, value, text, { text }, false);
      let cell: Cell = value;
      for (const rule of rules) {
        if (!rule.holds(value)) cell = fail(row, rule.problem, text, value, false);
      }
      return cell;
    };
  }

  // A wrong date format is refused now, and not at the first cell.
  from({});
  return { isNull, from };
}
