import {
  nameInExpression,
  parseExpression,
  type Syntax,
  textInExpression,
} from '../../core/steps/expression/syntax';

/** A filter that keeps, or removes, the rows with some values in one column. */
export interface ValueFilter {
  column: string;
  values: readonly string[];
  keeps: boolean;
}

/** It compares as text, which also finds the cells that do not fit their type. */
export function valueFilter({ column, values, keeps }: ValueFilter): string {
  const list = values.map(textInExpression).join(', ');
  return `${keeps ? '' : 'not '}in(text(${nameInExpression(column)}), ${list})`;
}

function argumentsOf(node: Syntax | undefined): Syntax[] {
  return node?.type === 'CallExpression' ? (node.arguments as Syntax[]) : [];
}

/** Undefined unless `valueFilter` would give back this very expression. */
export function toValueFilter(expression: string): ValueFilter | undefined {
  try {
    const root = parseExpression(expression);
    const keeps = root.type !== 'UnaryExpression';
    const [subject, ...choices] = argumentsOf(keeps ? root : (root.argument as Syntax));
    const [name] = argumentsOf(subject);
    if (name?.type !== 'Identifier') return undefined;
    const values = choices.map((node) => (node.type === 'Literal' ? String(node.value) : ''));
    const filter = { column: name.name, values, keeps };
    return valueFilter(filter) === expression ? filter : undefined;
  } catch {
    return undefined;
  }
}
