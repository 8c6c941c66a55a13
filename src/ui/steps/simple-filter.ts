import {
  nameInExpression,
  parseExpression,
  type Syntax,
  textInExpression,
} from '../../core/steps/expression/syntax';

/** The filters that simple controls can show: one column, one test and one value. */

export const TESTS = {
  contains: 'contains',
  '==': 'is',
  '!=': 'is not',
  '>': 'is more than',
  '>=': 'is at least',
  '<': 'is less than',
  '<=': 'is at most',
  startsWith: 'starts with',
  endsWith: 'ends with',
  isEmpty: 'is empty',
  '!isEmpty': 'is not empty',
};

export interface SimpleFilter {
  column: string;
  test: keyof typeof TESTS;
  value: string;
}

export function toExpression({ column, test, value }: SimpleFilter): string {
  const name = nameInExpression(column);
  if (test.endsWith('isEmpty')) return `${test}(${name})`;
  if (/^[a-z]/.test(test)) return `${test}(${name}, ${textInExpression(value)})`;
  return `${name} ${test} ${/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value) ? value : textInExpression(value)}`;
}

function literalOf(node: Syntax | undefined): string {
  if (node?.type === 'UnaryExpression') return node.operator + literalOf(node.argument as Syntax);
  if (node?.type !== 'Literal') return '';
  return typeof node.value === 'string' ? node.value : node.raw;
}

function partsOf(node: Syntax): [test: string, operands: Syntax[]] {
  if (node.type === 'BinaryExpression') return [node.operator, [node.left, node.right] as Syntax[]];
  if (node.type === 'CallExpression')
    return [(node.callee as { name?: string }).name ?? '', node.arguments as Syntax[]];
  if (node.type !== 'UnaryExpression') return ['', []];
  const [test, operands] = partsOf(node.argument as Syntax);
  return [node.operator + test, operands];
}

/** Undefined unless the controls would give back this very expression. */
export function fromExpression(expression: string): SimpleFilter | undefined {
  try {
    const [test, [subject, value]] = partsOf(parseExpression(expression));
    if (subject?.type !== 'Identifier' || !Object.hasOwn(TESTS, test)) return undefined;
    const filter = {
      column: subject.name,
      test: test as SimpleFilter['test'],
      value: literalOf(value),
    };
    return toExpression(filter) === expression ? filter : undefined;
  } catch {
    return undefined;
  }
}
