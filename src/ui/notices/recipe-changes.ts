import { excerpt, listOf, plural, quoted } from '../../core/base/phrases';
import type { Recipe } from '../../core/recipe/recipe';
import { caseWords } from '../../core/steps/expression/case-formulas';
import { definitionOf, type StepSettings } from '../../core/steps/stages';
import { countOf, ownFiles } from '../session/kept-work';
import { fromExpression, TESTS } from '../steps/simple-filter';
import { toValueFilter } from '../steps/value-filter';

function describeFilter(expression: string): string {
  const byValues = toValueFilter(expression);
  if (byValues) {
    const { column, values, keeps } = byValues;
    const named = listOf(
      values.map((value) => (value === '' ? 'empty' : quoted(value))),
      3,
      'or',
    );
    return keeps
      ? `Only rows where ${column} is ${named} are kept`
      : `Rows where ${column} is ${named} are removed`;
  }
  const simple = fromExpression(expression);
  const condition = simple
    ? `${simple.column} ${TESTS[simple.test]} ${simple.value}`.trim()
    : expression;
  return `Only rows where ${excerpt(condition)} are kept`;
}

function describeStep(step: StepSettings): string {
  if (step.kind === 'filter') return describeFilter(step.expression);
  if (step.kind === 'compute') {
    const words = caseWords(step.name, step.expression);
    if (words) return `${step.name} is written ${words}`;
  }
  const definition = definitionOf(step.kind);
  const details = excerpt(definition.describe(step));
  return step.kind === 'sort' ? `Rows are sorted by ${details}` : `${definition.label}: ${details}`;
}

/** What the user's own work does to the download, in the manner of the summary's changes. */
export function recipeChanges(recipe: Recipe, fingerprints: readonly string[]): string[] {
  const count = (key: 'edits' | 'removed'): number => countOf(ownFiles(recipe, fingerprints), key);
  const dropped = recipe.columns.filter(({ drop }) => drop).length;
  return [
    count('edits') > 0 && `${plural(count('edits'), 'cell is', 'cells are')} edited`,
    count('removed') > 0 && `${plural(count('removed'), 'row is', 'rows are')} removed`,
    dropped > 0 && `${plural(dropped, 'column is', 'columns are')} removed`,
    ...recipe.steps.map((step) => !step.off && describeStep(step)),
  ].flatMap((change) => change || []);
}
