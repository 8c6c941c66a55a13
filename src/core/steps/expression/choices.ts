import type { Cell } from '../../base/table';
import {
  asType,
  compareValues,
  NULL,
  type Term,
  textOfTerm,
  type Unlabelled,
  unify,
  type Value,
} from './term';

/** The functions that pick one of their arguments. A cell that does not fit its type is not empty. */

type Picked = [term: Term, value: Value];

/** The picked term stays what it is, so a cell that does not fit keeps its text. */
function choice(
  given: readonly Term[],
  pick: (terms: Term[], cells: readonly Cell[]) => Picked,
): Unlabelled {
  const { terms, ...common } = unify(given);
  return {
    ...common,
    value: (cells) => pick(terms, cells)[1],
    text(cells) {
      const [term, value] = pick(terms, cells);
      return value === '' && term.readsUnfit?.(cells) ? textOfTerm(term, cells) : value.toString();
    },
  };
}

export function coalesce(given: readonly Term[]): Unlabelled {
  return choice(given, (terms, cells) => {
    for (const term of terms) {
      const value = term.value(cells);
      if (value !== '' || term.readsUnfit?.(cells)) return [term, value];
    }
    return [NULL, ''];
  });
}

export function ifThenElse([condition = NULL, ...branches]: readonly Term[]): Unlabelled {
  const test = asType(condition, 'boolean');
  return choice(branches, ([then = NULL, otherwise = NULL], cells) => {
    const term = test.value(cells) === 'true' ? then : otherwise;
    return [term, term.value(cells)];
  });
}

/** The greatest for a `sign` of 1, and the least for -1. Empty values are left out. */
export function extreme(given: readonly Term[], sign: number): Unlabelled {
  const { type } = unify(given);
  return choice(given, (terms, cells) => {
    let best: Picked = [NULL, ''];
    for (const term of terms) {
      const value = term.value(cells);
      if (value === '' && term.readsUnfit?.(cells)) return [term, value];
      if (value !== '' && (best[1] === '' || sign * compareValues(value, best[1], type) > 0))
        best = [term, value];
    }
    return best;
  });
}
