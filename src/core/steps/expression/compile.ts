import type jsep from 'jsep';
import { LIMITS } from '../../base/limits';
import {
  addProblem,
  type Cell,
  type Column,
  type ColumnType,
  type Problem,
  type Row,
} from '../../base/table';
import { Decimal } from '../../values/decimal';
import { findColumn, type FoundColumn, nearestName } from '../names';
import { FUNCTIONS } from './functions';
import { binaryTerm, unaryTerm } from './operators';
import { expressionError, OPERATOR_ALIASES, parseExpression, type Syntax, tooDeep } from './syntax';
import {
  asType,
  columnTerm,
  columnTypeOf,
  constant,
  type EmptyCells,
  NoResult,
  type Term,
} from './term';

export interface Expression {
  type: ColumnType;
  /** As on `Column`. */
  isTypeOpen?: boolean;
  /** The columns that it reads. `evaluate` needs no other cell of a row. */
  reads: FoundColumn[];
  /** Where there is no result it is empty, and the row gets a problem. */
  evaluate(row: Row, about: Pick<Problem, 'code' | 'column'>): Cell;
}

/** A filter and a rule must be true or false, and differ in what they make of an empty cell. */
export type Purpose = 'formula' | 'filter' | 'rule';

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

/** What is made of a cell that does not fit its type rests on that cell too. */
function madeOf(operands: readonly Term[], term: Term): Term {
  return { ...term, readsUnfit: (cells) => operands.some((own) => own.readsUnfit?.(cells)) };
}

function callTerm(callee: Syntax, terms: Term[], emptyCells: EmptyCells): Term {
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
  return madeOf(terms, { ...found.build(terms, emptyCells), label: `the result of ${name}` });
}

function compileTerm(
  source: string,
  columns: readonly Column[],
  reads: Map<number, FoundColumn>,
  purpose: Purpose,
): Term {
  function compile(given: jsep.Expression | Syntax, depth: number, emptyCells: EmptyCells): Term {
    if (depth > LIMITS.expressionDepth) throw tooDeep();
    const node = given as Syntax;
    switch (node.type) {
      case 'Literal':
        return literalTerm(node);
      case 'Identifier': {
        const column = findColumn(columns, node.name);
        reads.set(column.index, column);
        return columnTerm(column);
      }
      case 'UnaryExpression': {
        const operand = compile(node.argument, depth + 1, emptyCells);
        const operator = OPERATOR_ALIASES.get(node.operator) ?? node.operator;
        return madeOf([operand], unaryTerm(operator, operand));
      }
      case 'BinaryExpression': {
        // A chain such as a + b + c is not nesting.
        const left = compile(node.left, depth, emptyCells);
        const right = compile(node.right, depth, emptyCells);
        const operator = OPERATOR_ALIASES.get(node.operator) ?? node.operator;
        return madeOf([left, right], binaryTerm(operator, left, right, emptyCells));
      }
      case 'CallExpression': {
        const callee = node.callee as Syntax;
        // The condition of an `if` picks a branch, and is no part of a rule's verdict.
        const isChoice = callee.type === 'Identifier' && callee.name.toLowerCase() === 'if';
        const terms = node.arguments.map((argument, at) =>
          compile(argument, depth + 1, isChoice && at === 0 ? 'compared' : emptyCells),
        );
        return callTerm(callee, terms, emptyCells);
      }
      case 'ConditionalExpression':
        throw expressionError('Write a choice as if(condition, then, otherwise).');
      default:
        throw expressionError(
          'An operator is missing. A name with spaces or punctuation goes in brackets, as in [Unit Price].',
        );
    }
  }
  return compile(parseExpression(source), 0, purpose === 'rule' ? 'open' : 'compared');
}

/** Checks an expression against the columns, and compiles it. */
export function compileExpression(
  source: string,
  columns: readonly Column[],
  purpose: Purpose = 'formula',
): Expression {
  const reads = new Map<number, FoundColumn>();
  const isCondition = purpose !== 'formula';
  const given = compileTerm(source, columns, reads, purpose);
  const term = isCondition && given.isTypeOpen ? asType(given, 'boolean') : given;
  if (isCondition && term.type !== 'boolean') {
    throw expressionError('The expression must be true or false for each row, as Amount > 0 is.');
  }

  return {
    type: columnTypeOf(term),
    isTypeOpen: term.isTypeOpen,
    reads: [...reads.values()],
    evaluate(row, about) {
      try {
        const result = term.value(row.cells);
        const value = typeof result === 'string' ? result : result.toString();
        const text = value === '' ? (term.text?.(row.cells) ?? '') : '';
        return text === '' ? value : { text };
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
