import { flushSync } from 'react-dom';
import type { Summary } from '../../core/explain/summary';
import { onDemand, useOnDemand } from '../controls/on-demand';
import { CELL_MENU, type CellContext } from '../menus/cell-menu';
import { COLUMN_MENU, SOURCE_COLUMN_MENU } from '../menus/column-menu';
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

function columnGroups({ session }: Sheet, summary: Summary, name: string): MenuGroup<MenuItem>[] {
  const inResult = summary.output.find((column) => column.name === name);
  const column = inResult ?? summary.mapped.find((own) => own.name === name);
  if (!column) return [];
  const own =
    column.origin === undefined
      ? undefined
      : columnsOf(session.state).find(({ settings }) => settings.name === name);
  return groupsOf(inResult ? COLUMN_MENU : SOURCE_COLUMN_MENU, { session, summary, column, own });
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
