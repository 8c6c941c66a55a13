import { type Column, isNumberType, type Row, textOf } from '../../core/base/table';
import { replaceNames } from '../../core/recipe/rename';
import { compileExpression, type Purpose } from '../../core/steps/expression/compile';
import { nameKey } from '../../core/values/text';

/** What a formula makes of one row. */
export interface FormulaResult {
  line: number;
  /** The cells that it reads. */
  inputs: string[];
  text: string;
}

/** Throws a refusal if the formula does not fit the columns. */
export function resultsOf(
  source: string,
  { columns, rows }: { columns: readonly Column[]; rows: readonly Row[] },
  purpose: Purpose = 'formula',
): { reads: string[]; results: FormulaResult[] } {
  const formula = compileExpression(source, columns, purpose);
  return {
    reads: formula.reads.map(({ name }) => name),
    results: rows.map((row) => ({
      line: row.line,
      inputs: formula.reads.map(({ index }) => textOf(row.cells[index])),
      text: textOf(formula.evaluate({ ...row }, { code: 'step' })),
    })),
  };
}

export function isMostlyEmpty(empty: number, rows: number): boolean {
  return 2 * empty > rows;
}

/** Where a formula asks whether a cell is blank, or deals with that itself, a zero would change its meaning. */
const HEEDS_BLANKS = {
  before: /(?:\b(?:isEmpty|coalesce|text|in)\s*\(|\bnull\s*(?:==?|!=|<>))\s*$/i,
  after: /^\s*(?:==?|!=|<>)\s*(?:null\b|""|'')/i,
};

/** The formula with 0 for each blank number that it calculates with. Undefined if it has none. */
export function withBlanksAsZero(source: string, columns: readonly Column[]): string | undefined {
  const numbers = new Set(
    columns.flatMap(({ name, type, isTypeOpen }) =>
      isNumberType(type) || isTypeOpen ? nameKey(name) : [],
    ),
  );
  const changed = replaceNames(source, (name, start, end) => {
    const isHeeded =
      HEEDS_BLANKS.before.test(source.slice(0, start)) ||
      HEEDS_BLANKS.after.test(source.slice(end));
    return numbers.has(nameKey(name)) && !isHeeded
      ? `coalesce(${source.slice(start, end)}, 0)`
      : undefined;
  });
  try {
    return changed !== source && isNumberType(compileExpression(changed, columns).type)
      ? changed
      : undefined;
  } catch {
    return undefined;
  }
}
