import { flushSync } from 'react-dom';
import { stepNameOf } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import { onDemand, useOnDemand } from '../controls/on-demand';
import { CELL_MENU, type CellContext } from '../menus/cell-menu';
import { COLUMN_MENU, FIXED_COLUMN_MENU, SOURCE_COLUMN_MENU } from '../menus/column-menu';
import { groupsOf, type MenuGroup, type MenuItem } from '../menus/menu';
import { useSummary } from '../session/context';
import { columnsOf } from '../session/edits';
import { useStore } from '../session/store';
import { sizeOf } from './selection';
import type { Sheet } from './sheet';

// The menus' library loads after the first rows, which it would otherwise hold up.
const MENUS = onDemand(() => import('../menus/ActionMenu'));

/** Undefined while there is no active cell, or its row has not arrived. */
export function cellContextOf(sheet: Sheet, summary: Summary): CellContext | undefined {
  const { session, table, bounds, state } = sheet;
  const active = state.selection?.active;
  const row = active && sheet.rowAt(active.row);
  if (!active || !row || !bounds) return undefined;
  const column = table.columns[active.column];
  return { session, summary, sheet, view: table.view, row, column, rows: sizeOf(bounds).rows };
}

function columnGroups(
  { session, table }: Sheet,
  summary: Summary,
  heading: string,
): MenuGroup<MenuItem>[] {
  // The other views show the files' columns, under the names that the steps have for them.
  const inResult = summary.output.find(
    (own) => (table.view === 'cleaned' ? own.name : !own.isFixed && stepNameOf(own)) === heading,
  );
  const name = inResult ? stepNameOf(inResult) : heading;
  const column = inResult ?? summary.mapped.find((own) => own.name === name);
  if (!column) return [];
  const own =
    column.origin === undefined
      ? undefined
      : columnsOf(session.state).find(({ settings }) => settings.name === name);
  const menu = column.isFixed ? FIXED_COLUMN_MENU : inResult ? COLUMN_MENU : SOURCE_COLUMN_MENU;
  return groupsOf(menu, {
    session,
    summary,
    column: { ...column, name },
    heading: column.name,
    own,
  });
}

/** The menu that is open on a column or a cell. */
export function SheetMenu({ sheet }: { sheet: Sheet }) {
  const summary = useSummary();
  const { menu, draws } = useStore(sheet, (state) => state);
  const library = useOnDemand(MENUS, draws > 0);
  if (!menu || !library) return null;
  const name = sheet.table.columns[menu.column ?? -1]?.name;
  const cell = cellContextOf(sheet, summary);
  const groups =
    name === undefined ? cell && groupsOf(CELL_MENU, cell) : columnGroups(sheet, summary, name);

  function close(item?: MenuItem): void {
    flushSync(() => sheet.set({ menu: undefined }));
    // First, so that a dialog which the item opens gives the focus back to the grid.
    if (menu?.opener?.isConnected) menu.opener.focus({ preventScroll: true });
    else sheet.focus();
    item?.run?.();
  }
  return (
    groups && (
      <library.ActionMenu
        label={name === undefined ? 'Cell' : `Column ${name}`}
        anchor={menu.anchor}
        groups={groups}
        onClose={close}
      />
    )
  );
}
