import { nameInExpression } from './syntax';

/** The formulas that change a column's letter case, and what to call each. */
const CASES = {
  upper: { words: 'in upper case', formula: (own: string) => `upper(${own})` },
  lower: { words: 'in lower case', formula: (own: string) => `lower(${own})` },
  title: { words: 'in title case', formula: (own: string) => `proper(${own})` },
  // A name in mixed case, such as "van der Berg", is as its bearer writes it.
  names: {
    words: 'capitalized where it is all in one case',
    formula: (own: string) =>
      `if(${own} == upper(${own}) or ${own} == lower(${own}), proper(${own}), ${own})`,
  },
};

export function caseFormula(column: string, letterCase: keyof typeof CASES): string {
  return CASES[letterCase].formula(nameInExpression(column));
}

/** Undefined unless the formula is one of `caseFormula`. */
export function caseWords(column: string, expression: string): string | undefined {
  const own = nameInExpression(column);
  return Object.values(CASES).find(({ formula }) => formula(own) === expression)?.words;
}
