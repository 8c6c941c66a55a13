import { quoted } from '../../base/phrases';
import { textOf } from '../../base/table';
import { share, Share } from '../../inspect/statistics';
import { freeNames } from '../../steps/names';
import { Groups } from '../../steps/reshape/ungroup';
import { namesOf, type Suggester } from '../sight';

/** In a narrower table, a record with one gap looks like a heading. */
const LEAST_COLUMNS = 3;
/** One heading is a title, and one total a footer. */
const LEAST_GROUPS = 2;

/** A report with headings above its groups, or subtotals below them. */
export const groups: Suggester = ({ columns, rows }) => {
  const index = columns.findIndex(({ values }) => values.length > 0);
  const column = columns[index];
  if (!column || columns.length < LEAST_COLUMNS) return undefined;
  const table = rows.map(({ cells }) => cells.map(textOf));
  const isFull = (cells: string[]): boolean => cells.filter(Boolean).length > 1;
  const hasOwnValues =
    share(table.filter(isFull), (cells) => cells[index] !== '') > Share.nearlyAll;
  const rolesWith = (isShared: boolean) => {
    const walk = new Groups(index, isShared);
    return table.map((cells) => walk.take(cells));
  };
  const hasHeadings = rolesWith(true)[0] === 'heading';
  const keep = hasHeadings && hasOwnValues;
  const roles = rolesWith(keep);
  const count = (role: string): number => roles.filter((own) => own === role).length;
  const hasSubtotals = count('subtotal') >= LEAST_GROUPS;
  if (count('record') <= count('heading') || count('doubtful') > 0) return undefined;
  if (!hasSubtotals && !(hasHeadings && count('heading') >= LEAST_GROUPS)) return undefined;
  // Among other text, a label alone may be a record whose values are missing.
  if (keep && !hasSubtotals && column.type === 'text') return undefined;

  const others = namesOf(columns.filter((own) => own !== column && own.values.length > 0));
  if (!hasHeadings && hasOwnValues) {
    return {
      text: 'Remove the subtotals, so that the columns add up.',
      action: 'Remove subtotals',
      recipe: { steps: [{ kind: 'ungroup', column: column.name }] },
      row: roles.indexOf('subtotal'),
      before: namesOf(columns.filter(({ texts }) => texts[roles.indexOf('subtotal')] !== '')),
    };
  }
  const isNamed = !keep && !/^column_\d+$/.test(column.name);
  const name = isNamed ? column.name : freeNames(columns, 'Group').join();
  const row = roles.findIndex((role, at) => role === 'record' && (keep || !column.texts[at]));
  return {
    text: `Put each group's heading on its rows as ${quoted(name)}${hasSubtotals ? ', and remove the subtotals' : ''}.`,
    action: 'Flatten groups',
    recipe: { steps: [{ kind: 'ungroup', column: column.name, name, keep: keep || undefined }] },
    row,
    before: [column.name, ...others.slice(0, 1)],
    after: [name, keep ? column.name : (others[0] ?? '')],
  };
};
