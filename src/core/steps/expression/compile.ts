import type jsep from 'jsep';
import { LIMITS } from '../../base/limits';
import { addProblem, type Column, type ColumnType, type Problem, type Row } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { findColumn, nearestName } from '../names';
import { FUNCTIONS } from './functions';
import { binaryTerm, unaryTerm } from './operators';
import { expressionError, OPERATOR_ALIASES, parseExpression, type Syntax, tooDeep } from './syntax';
import { columnTerm, columnTypeOf, constant, NoResult, type Term } from './term';

export interface Expression {
  type: ColumnType;
  /** The names of the columns that it reads. */
  reads: string[];
  /** The canonical result. Where there is none it is empty, and the row gets a problem. */
  evaluate(row: Row, about: Pick<Problem, 'code' | 'column'>): string;
}

const FUNCTION_NAMES = FUNCTIONS.map(({ usage }) => usage.slice(0, usage.indexOf('(')));

function literalTerm({ value, raw }: jsep.Literal): Term {
  if (typeof value === 'string') return constant(value === '' ? 'null' : 'text', value);
  if (typeof value === 'boolean') return constant('boolean', String(value));
  if (value === null) return constant('null', '');
  const digits = raw.replace(/^\./, '0.').replace(/\.$/, '');
  if (!Decimal.isValid(digits))
    throw expressionError(`${raw} is not a number. Write it like 1234.56.`);
  return constant('number', digits, raw);
}

function callTerm(callee: Syntax, terms: Term[]): Term {
  const name = callee.type === 'Identifier' ? callee.name : '';
  const found =
    FUNCTIONS[FUNCTION_NAMES.findIndex((own) => own.toLowerCase() === name.toLowerCase())];
  if (!found) {
    const near = nearestName(name, FUNCTION_NAMES);
    const remedy = near ? `Did you mean ${near}?` : `Use one of ${FUNCTION_NAMES.join(', ')}.`;
    throw expressionError(`There is no function "${name}". ${remedy}`);
  }
  const [least, most] = found.arity;
  if (terms.length < least || terms.length > most)
    throw expressionError(`Write ${name} as ${found.usage}.`);
  return { ...found.build(terms), label: `the result of ${name}` };
}

function compileTerm(source: string, columns: readonly Column[], reads: Set<string>): Term {
  function compile(given: jsep.Expression | Syntax, depth: number): Term {
    if (depth > LIMITS.expressionDepth) throw tooDeep();
    const node = given as Syntax;
    switch (node.type) {
      case 'Literal':
        return literalTerm(node);
      case 'Identifier': {
        const column = findColumn(columns, node.name);
        reads.add(column.name);
        return columnTerm(column);
      }
      case 'UnaryExpression':
        return unaryTerm(
          OPERATOR_ALIASES.get(node.operator) ?? node.operator,
          compile(node.argument, depth + 1),
        );
      case 'BinaryExpression':
        // A chain such as a + b + c is not nesting.
        return binaryTerm(
          OPERATOR_ALIASES.get(node.operator) ?? node.operator,
          compile(node.left, depth),
          compile(node.right, depth),
        );
      case 'CallExpression':
        return callTerm(
          node.callee as Syntax,
          node.arguments.map((argument) => compile(argument, depth + 1)),
        );
      case 'ConditionalExpression':
        throw expressionError('Write a choice as if(condition, then, otherwise).');
      default:
        throw expressionError(
          'An operator is missing. A name with spaces or punctuation goes in brackets, as in [Unit Price].',
        );
    }
  }
  return compile(parseExpression(source), 0);
}

/** Checks an expression against the columns, and compiles it. With `isCondition` it must be one. */
export function compileExpression(
  source: string,
  columns: readonly Column[],
  isCondition = false,
): Expression {
  const reads = new Set<string>();
  const term = compileTerm(source, columns, reads);
  if (isCondition && term.type !== 'boolean') {
    throw expressionError('The expression must be true or false for each row, as Amount > 0 is.');
  }

  return {
    type: columnTypeOf(term),
    reads: [...reads],
    evaluate(row, about) {
      try {
        return term.value(row.cells).toString();
      } catch (error) {
        if (!(error instanceof NoResult)) throw error;
        addProblem(row, {
          ...about,
          text: '',
          message: `${source} has no result, because of ${error.message}`,
        });
        return '';
      }
    },
  };
}
