import jsep from 'jsep';
import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/phrases';
import { messageOf, Refusal } from '../../base/refusal';

export type Syntax =
  | jsep.Literal
  | jsep.Identifier
  | jsep.UnaryExpression
  | jsep.BinaryExpression
  | jsep.CallExpression
  | { type: 'Compound' | 'MemberExpression' | 'ConditionalExpression' | 'SequenceExpression' };

/** Other spellings of the operators. */
export const OPERATOR_ALIASES = new Map(
  Object.entries({
    '=': '==',
    '<>': '!=',
    and: '&&',
    AND: '&&',
    or: '||',
    OR: '||',
    not: '!',
    NOT: '!',
  }),
);

for (const [alias, operator] of OPERATOR_ALIASES) {
  if (operator !== '!') jsep.addBinaryOp(alias, jsep.binary_ops[operator] ?? 0);
}
jsep.removeBinaryOp('===');
jsep.removeBinaryOp('!==');

/** `[Any Name]`, in which `]]` stands for a bracket. */
const BRACKETED = /\[((?:[^\]]|\]\])*)\]/y;

jsep.hooks.add('gobble-token', function (this: jsep.HookScope, scope: { node?: jsep.Expression }) {
  if (this.char !== '[') return;
  BRACKETED.lastIndex = this.index;
  const [whole, name = ''] = BRACKETED.exec(this.expr) ?? this.throwError('Unclosed [');
  this.index += whole.length;
  scope.node = { type: 'Identifier', name: name.replaceAll(']]', ']') };
});

/** Reads operands for as long as their operators bind more tightly than `precedence`. */
function gobbleTighter(parser: jsep.HookScope, precedence: number): jsep.Expression {
  // The parser gives false where it finds nothing, which its types leave out.
  let left = parser.gobbleToken() as jsep.Expression | false;
  if (!left) return parser.throwError('Expected an expression');
  for (;;) {
    const start = parser.index;
    const operator = parser.gobbleBinaryOp() as unknown as string | false;
    const own = (operator && jsep.binary_ops[operator]) || 0;
    if (!operator || own <= precedence) {
      parser.index = start;
      return left;
    }
    left = { type: 'BinaryExpression', operator, left, right: gobbleTighter(parser, own) };
  }
}

const NOT = /(?:not|NOT)(?![\w$\P{ASCII}])/uy;

// As in SQL, `not` takes a whole comparison and stops at `and` or `or`. `!` takes one operand.
jsep.hooks.add('gobble-token', function (this: jsep.HookScope, scope: { node?: jsep.Expression }) {
  NOT.lastIndex = this.index;
  const [operator] = (scope.node ? null : NOT.exec(this.expr)) ?? [];
  if (!operator) return;
  this.index += operator.length;
  const argument = gobbleTighter(this, jsep.binary_ops['&&'] ?? 0);
  scope.node = { type: 'UnaryExpression', operator, argument, prefix: true };
});

export function expressionError(message: string): Refusal {
  return new Refusal('settings', message);
}

export function tooDeep(): Refusal {
  return new Refusal(
    'limit',
    `The expression is nested deeper than the limit of ${LIMITS.expressionDepth} levels. Split it into several steps.`,
  );
}

function checkSize(source: string): void {
  if (source.length > LIMITS.expressionLength) {
    throw new Refusal(
      'limit',
      `The expression is longer than the limit of ${formatCount(LIMITS.expressionLength)} characters. Split it into several steps.`,
    );
  }
  let depth = 0;
  for (const [token] of source.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[[^\]]*\]|[()]/g)) {
    if (token === ')') depth--;
    if (token === '(' && ++depth > LIMITS.expressionDepth) throw tooDeep();
  }
}

/** The parser counts characters from 0, and people from 1. */
function countedFromOne(message: string): string {
  return message.replace(/(?<=at character )\d+$/, (index) => String(Number(index) + 1));
}

export function parseExpression(given: string): Syntax {
  // A spreadsheet's formula starts with =. The space keeps every other character in its place.
  const source = given.replace(/^(\s*)=(?!=)/, '$1 ');
  if (source.trim() === '')
    throw expressionError('The expression is empty. Write one such as Amount > 0.');
  checkSize(source);
  try {
    return jsep(source) as Syntax;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    throw expressionError(`The expression cannot be read: ${countedFromOne(messageOf(error))}.`);
  }
}

const RESERVED = /^(?:and|or|not|true|false|null|this)$/i;

/** A column's name as an expression must spell it. */
export function nameInExpression(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !RESERVED.test(name);
  return isPlain ? name : `[${name.replaceAll(']', ']]')}]`;
}

export function textInExpression(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
