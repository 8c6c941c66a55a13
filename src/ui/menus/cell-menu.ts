import { excerpt, plural } from '../../core/base/phrases';
import { type Row, stepNameOf } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import { HEADER_REASON, type ViewName } from '../../core/workspace/views';
import type { Sheet } from '../grid/sheet';
import { clearCells, copyCells, pasteFromClipboard, withSelectedRows } from '../grid/sheet-actions';
import { isEditable, typedInto, type ViewColumn } from '../grid/view-columns';
import { editCells, isKept, isRemoved, setKept, setRemoved } from '../session/cell-edits';
import { editReading } from '../session/edits';
import type { Session } from '../session/session';
import { addStep } from '../session/step-edits';
import { valueFilter } from '../steps/value-filter';
import type { MenuEntry, MenuGroup } from './menu';

export interface CellContext {
  session: Session;
  summary: Summary;
  sheet: Sheet;
  view: ViewName;
  /** Of the active cell. */
  row: Row;
  /** Undefined on the line numbers. */
  column?: ViewColumn;
  /** How many rows are selected. */
  rows: number;
}

type Entry = MenuEntry<CellContext>;

const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';
const NAMED_CHARACTERS = 20;

const canEdit = ({ row, column }: CellContext): boolean =>
  column !== undefined && isEditable(column, row);

export const editCell: Entry = (context) =>
  canEdit(context) && { label: 'Edit', keys: 'Enter', run: () => void context.sheet.edit() };

const copy: Entry = ({ sheet }) => ({
  label: 'Copy',
  keys: `${COMMAND}C`,
  run: () => copyCells(sheet),
});

const paste: Entry = (context) =>
  canEdit(context) && {
    label: 'Paste',
    keys: `${COMMAND}V`,
    run: () => pasteFromClipboard(context.sheet),
  };

const clear: Entry = (context) =>
  canEdit(context) && { label: 'Clear', keys: 'Delete', run: () => clearCells(context.sheet) };

export const revertCell: Entry = ({ session, row, column }) => {
  if (!column || typedInto(column, row) === undefined) return undefined;
  const text = row.originals?.[column.origin ?? -1] ?? '';
  return { label: 'Restore the original', run: () => editCells(session, [{ row, column, text }]) };
};

function withValue(text: string): string {
  return text === '' ? 'where this is empty' : `with "${excerpt(text, NAMED_CHARACTERS)}"`;
}

function filterRows(keeps: boolean): Entry {
  return ({ session, view, row, column }) => {
    if (view !== 'cleaned' || !column || column.isFixed) return undefined;
    const text = column.text(row);
    const expression = valueFilter({ column: stepNameOf(column), values: [text], keeps });
    return {
      label: `${keeps ? 'Keep only the' : 'Remove all'} rows ${withValue(text)}`,
      run: () => addStep(session, { kind: 'filter', expression }),
    };
  };
}

const fixAll: Entry = (context) => {
  const { session, view, row, column } = context;
  if (!column?.type || column.isFixed || (view !== 'cleaned' && !canEdit(context)))
    return undefined;
  const subject = { column: stepNameOf(column), text: column.text(row) };
  return {
    label: 'Fix every cell like this one…',
    run: () => session.navigation.set({ dialog: 'fixAll', subject }),
  };
};

/** A row that sums up others is no record of the file. */
function standsForRecords({ view, summary }: CellContext): boolean {
  return view !== 'cleaned' || summary.output.some(({ origin }) => origin !== undefined);
}

const removeRows: Entry = (context) => {
  const { session, sheet, row, rows } = context;
  const isOfTable = row.fate !== 'setAside' && row.reason !== HEADER_REASON;
  if (!isOfTable || !standsForRecords(context) || isRemoved(session, row)) return undefined;
  return {
    label: rows === 1 ? 'Remove row' : `Remove ${plural(rows, 'row')}`,
    run: () =>
      withSelectedRows(sheet, (selected, first) => {
        setRemoved(session, selected, true);
        sheet.showAhead(
          first,
          selected.map((own) => ({ ...own, fate: 'filtered' })),
        );
      }),
  };
};

export const restoreRows: Entry = ({ session, sheet, row, rows }) =>
  isRemoved(session, row) && {
    label: rows === 1 ? 'Restore row' : `Restore ${plural(rows, 'row')}`,
    run: () => withSelectedRows(sheet, (selected) => setRemoved(session, selected, false)),
  };

export const bringBack: Entry = ({ session, sheet, row }) => {
  const isBack = isKept(session, row);
  return (
    (row.fate === 'setAside' || isBack) && {
      label: isBack ? 'Set aside again' : 'Bring it back',
      run: () => withSelectedRows(sheet, (selected) => setKept(session, selected, !isBack)),
    }
  );
};

export const makeHeader: Entry = (context) => {
  const { session, summary, row } = context;
  const hasLines = !summary.files[row.file]?.json;
  return (
    hasLines &&
    row.reason !== HEADER_REASON &&
    standsForRecords(context) && {
      label: 'Use as the header',
      run: () => editReading(session, row.file, { header: row.line }),
    }
  );
};

const showAlike: Entry = ({ session: { navigation }, summary, view, row, column }) => {
  if (view !== 'cleaned' || !column) return undefined;
  const value = {
    column: summary.output.findIndex(({ name }) => name === column.name),
    text: column.text(row),
  };
  return {
    label: `Show the rows ${withValue(value.text)}`,
    run: () => navigation.set({ filter: { value } }),
  };
};

export const CELL_MENU: readonly MenuGroup<Entry>[] = [
  { items: [editCell, copy, paste, clear, revertCell] },
  {
    title: 'Change the download',
    items: [
      fixAll,
      filterRows(true),
      filterRows(false),
      removeRows,
      restoreRows,
      bringBack,
      makeHeader,
    ],
  },
  { title: 'Change the view only', items: [showAlike] },
];
