import type { Cell } from '../../base/table';
import { Decimal } from '../../values/decimal';
import { expressionError } from './syntax';
import {
  areEqual,
  asType,
  compareValues,
  constant,
  type EmptyCells,
  NoResult,
  settled,
  type Term,
  textOfTerm,
  unify,
} from './term';

function divisor(value: Decimal): Decimal {
  if (value.isZero()) throw new NoResult('a division by zero');
  return value;
}

const ARITHMETIC = new Map<string, (a: Decimal, b: Decimal) => Decimal>([
  ['+', (a, b) => a.plus(b)],
  ['-', (a, b) => a.minus(b)],
  ['*', (a, b) => a.times(b)],
  ['/', (a, b) => a.dividedBy(divisor(b))],
  ['%', (a, b) => a.modulo(divisor(b))],
]);

const ORDERINGS = new Map<string, (order: number) => boolean>([
  ['<', (order) => order < 0],
  ['<=', (order) => order <= 0],
  ['>', (order) => order > 0],
  ['>=', (order) => order >= 0],
]);

function truth(holds: boolean): string {
  return holds ? 'true' : 'false';
}

function condition(value: Term['value']): Term {
  return { type: 'boolean', label: 'the comparison', value };
}

function arithmetic(
  operator: string,
  left: Term,
  right: Term,
  apply: (a: Decimal, b: Decimal) => Decimal,
): Term {
  const [a, b] = [asType(left, 'number'), asType(right, 'number')];
  return {
    type: 'number',
    label: `the result of ${operator}`,
    isWhole: a.isWhole && b.isWhole && operator !== '/',
    value(cells) {
      const [x, y] = [a.value(cells), b.value(cells)];
      return typeof x === 'string' || typeof y === 'string' ? '' : apply(x, y);
    },
  };
}

/** `decisive` is the value of one side that settles the result. Otherwise null spreads. */
function logical(left: Term, right: Term, decisive: 'true' | 'false'): Term {
  const [a, b] = [asType(left, 'boolean'), asType(right, 'boolean')];
  return condition((cells) => {
    const first = a.value(cells);
    if (first === decisive) return decisive;
    const second = b.value(cells);
    return first === '' && second !== decisive ? '' : second;
  });
}

/** A cell that does not fit its type has no value, but it is not empty either. */
function isUnfit(term: Term, cells: readonly Cell[]): boolean {
  return term.value(cells) === '' && textOfTerm(term, cells) !== '';
}

function equality(left: Term, right: Term): (cells: readonly Cell[]) => boolean {
  const { type, terms } = unify([left, right]);
  const [a = left, b = right] = terms;
  return (cells) => {
    const [x, y] = [a.value(cells), b.value(cells)];
    if (x === '' && (isUnfit(a, cells) || isUnfit(b, cells)))
      return textOfTerm(a, cells) === textOfTerm(b, cells);
    return areEqual(x, y, type);
  };
}

/** A term whose type is open, without its words for empty. Any other as it is. */
function valuesOf(term: Term): Term {
  return term.isTypeOpen ? settled(term, 'text') : term;
}

/** In a rule, a test of these operands has no outcome where one of them is empty. */
export function leftOpen<Test extends Pick<Term, 'value'>>(
  test: Test,
  operands: readonly Term[],
  emptyCells: EmptyCells,
): Test {
  if (emptyCells === 'compared' || operands.some(({ literal }) => literal === '')) return test;
  const terms = operands.map(valuesOf);
  const value: Term['value'] = (cells) =>
    terms.some((term) => textOfTerm(term, cells) === '') ? '' : test.value(cells);
  return { ...test, value };
}

function ordering(left: Term, right: Term, holds: (order: number) => boolean): Term {
  // Text compared with a bare number would put "10" before "9".
  const hasNumber = left.type === 'number' || right.type === 'number';
  const { type, terms } = unify(
    hasNumber ? [asType(left, 'number'), asType(right, 'number')] : [left, right],
  );
  const [a = left, b = right] = terms.map(valuesOf);
  return condition((cells) => {
    const [x, y] = [a.value(cells), b.value(cells)];
    return x === '' || y === '' ? '' : truth(holds(compareValues(x, y, type)));
  });
}

/** With no type on either side, numbers are added and other values joined. The type stays open. */
function openSum(left: Term, right: Term): Term {
  const [a, b] = [valuesOf(left), valuesOf(right)];
  const value: Term['value'] = (cells) => {
    const [x, y] = [textOfTerm(a, cells), textOfTerm(b, cells)];
    if ([x, y].some((text) => text !== '' && !Decimal.isValid(text))) return x + y;
    return x === '' || y === '' ? '' : Decimal.of(x).plus(Decimal.of(y)).toString();
  };
  return { type: 'text', label: 'the result of +', isTypeOpen: true, value };
}

/** `value == a or value == b or …` */
export function membership(value: Term, choices: readonly Term[], emptyCells: EmptyCells): Term {
  const tests = choices.map((choice) => binaryTerm('==', value, choice, emptyCells));
  return condition((cells) => {
    let outcome = 'false';
    for (const test of tests) {
      const own = test.value(cells);
      if (own === 'true') return own;
      if (own === '') outcome = own;
    }
    return outcome;
  });
}

export function binaryTerm(
  operator: string,
  left: Term,
  right: Term,
  emptyCells: EmptyCells = 'compared',
): Term {
  if (operator === '&&' || operator === '||')
    return logical(left, right, operator === '&&' ? 'false' : 'true');
  if (operator === '==' || operator === '!=') {
    const isEqual = equality(left, right);
    const test = condition((cells) => truth(isEqual(cells) === (operator === '==')));
    return leftOpen(test, [left, right], emptyCells);
  }
  const holds = ORDERINGS.get(operator);
  if (holds) return ordering(left, right, holds);
  if (operator === '+' && left.isTypeOpen && right.isTypeOpen) return openSum(left, right);
  if (operator === '+' && left.type === 'text' && right.type === 'text') {
    const value: Term['value'] = (cells) => textOfTerm(left, cells) + textOfTerm(right, cells);
    return { type: 'text', label: 'the joined text', value };
  }
  const apply = ARITHMETIC.get(operator);
  if (apply) return arithmetic(operator, left, right, apply);
  throw expressionError(`There is no operator ${operator}. To join text, use concat(a, b).`);
}

export function unaryTerm(operator: string, operand: Term): Term {
  if (operator === '-' || operator === '+')
    return binaryTerm(operator, constant('number', '0'), operand);
  if (operator !== '!') throw expressionError(`There is no operator ${operator}.`);
  const inner = asType(operand, 'boolean');
  return condition((cells) => {
    const value = inner.value(cells);
    return value === '' ? '' : truth(value === 'false');
  });
}
