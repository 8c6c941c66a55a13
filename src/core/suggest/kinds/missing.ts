import { listOf, quoted } from '../../base/phrases';
import { isDateType, isNumberType } from '../../base/table';
import { columnFragment } from '../../recipe/fragment';
import type { Suggester } from '../sight';

/** What statistical offices and instruments write for a value that they do not have. */
const MARK = /^(?:\?+|\.{2,4}|…|:|\.\s\.)$/;

/** Marks for no value among numbers or dates. */
export const missing: Suggester = ({ columns }) => {
  const marked = columns
    .map((column) => ({
      ...column,
      marks: [...new Set(column.values.filter((own) => MARK.test(own)))],
    }))
    .filter(({ marks }) => marks.length > 0);
  const typed = marked.filter(({ type }) => isNumberType(type) || isDateType(type));
  const [first] = typed;
  if (!first) return undefined;
  // A mark that means "missing" among numbers means the same in the file's other columns.
  const known = new Set(typed.flatMap(({ marks }) => marks));
  const all = marked
    .map((column) => ({ ...column, marks: column.marks.filter((mark) => known.has(mark)) }))
    .filter(({ marks }) => marks.length > 0);
  const settings = all.flatMap(({ name, own, marks }) =>
    own ? { name, nullWords: [...(own.settings.nullWords ?? []), ...marks] } : [],
  );
  const steps = all.flatMap(({ name, own, marks }) => {
    const pairs = marks.map((mark): [string, string] => [mark, '']);
    return own ? [] : { kind: 'replaceValues' as const, column: name, pairs };
  });
  return {
    text: `Treat ${listOf([...known].map(quoted))} as missing in ${listOf(
      all.map(({ name }) => quoted(name)),
      2,
    )}.`,
    action: 'Make them empty',
    recipe: {
      ...(settings.length > 0 && columnFragment(settings)),
      ...(steps.length > 0 && { steps }),
    },
    row: first.texts.indexOf(first.marks[0] ?? ''),
    before: [first.name],
  };
};
