import type { GridApi } from 'ag-grid-community';
import { flushSync } from 'react-dom';
import type { Row } from '../../core/base/table';
import type { ViewName } from '../../core/workspace/views';
import type { Shown } from '../../core/workspace/workspace';
import type { Anchor } from '../menus/ActionMenu';
import { rowsOf } from '../session/rows';
import type { Session } from '../session/session';
import { Store } from '../session/store';
import {
  type Bounds,
  boundsOf,
  holds,
  isSamePlace,
  LINE_NUMBERS,
  type Place,
  type Selection,
  selectionAt,
  type Size,
  stepped,
  widened,
} from './selection';
import { isEditable, startingText, type ViewColumn, whyNotEditable } from './view-columns';

export const LINE_COLUMN = 'line';
export const ROW_PIXELS = 28;

export interface Editing {
  place: Place;
  /** Undefined where the user types before the row has arrived. */
  row?: Row;
  /** What the editor starts with. Undefined if typing opened it, and so replaces the cell. */
  text?: string;
}

interface SheetState {
  selection?: Selection;
  editing?: Editing;
  /** The column in which a run of edits joined by Tab began, and to which Enter returns. */
  tabbedFrom?: number;
  /** Without a column it is the active cell's. `opener` had the focus, and `row` was the cell's. */
  menu?: { anchor: Anchor; column?: number; opener?: HTMLElement; row?: Row };
  /** Counts the times that rows arrived or moved. */
  draws: number;
}

/** What a view shows. */
export interface Table {
  view: ViewName;
  shown: Shown;
  columns: readonly ViewColumn[];
  count: number;
}

/** The grid as a spreadsheet: what is selected, what is being edited, and which menu is open. */
export class Sheet extends Store<SheetState> {
  private grid: { api: GridApi<Row>; element: HTMLElement } | undefined;

  constructor(
    readonly session: Session,
    public table: Table,
  ) {
    super({ draws: 0 });
  }

  get size(): Size {
    return { rows: this.table.count, columns: this.table.columns.length };
  }

  get bounds(): Bounds | undefined {
    return this.state.selection && boundsOf(this.state.selection, this.size);
  }

  connect(api: GridApi<Row>, element: HTMLElement): void {
    this.grid = { api, element };
  }

  show(table: Table): void {
    this.table = table;
  }

  onDraw(): void {
    this.set({ draws: this.state.draws + 1 });
    // A sort or a filter may put another row under an open menu, which must not act on that one.
    const [meant, row] = [this.state.menu?.row, this.activeRow];
    if (!meant || !row || (meant.line === row.line && meant.file === row.file)) return;
    flushSync(() => this.set({ menu: undefined }));
    this.focus();
  }

  idOf(column: number): string {
    return this.table.columns[column]?.id ?? LINE_COLUMN;
  }

  columnOf(id: string | null | undefined): number {
    return this.table.columns.findIndex((column) => column.id === id);
  }

  /** Undefined unless the grid has the row at hand. */
  rowAt(index: number): Row | undefined {
    return this.api?.getRowNode(String(index))?.data;
  }

  /** Undefined unless the grid has them all. */
  rowsAtHand({ top, bottom }: Pick<Bounds, 'top' | 'bottom'>): Row[] | undefined {
    const rows: Row[] = [];
    for (let row = this.rowAt(top); row; row = this.rowAt(top + rows.length))
      if (top + rows.push(row) > bottom) return rows;
    return undefined;
  }

  rowsIn(bounds: Pick<Bounds, 'top' | 'bottom'>): Row[] | Promise<Row[]> {
    return this.rowsAtHand(bounds) ?? this.fetchRows(bounds.top, bounds.bottom + 1);
  }

  /** Shows the rows from `first` on as they are about to be, until the worker has answered. */
  showAhead(first: number, rows: readonly Row[]): void {
    this.api?.forEachNode((node) => {
      const row = rows[(node.rowIndex ?? -1) - first];
      if (row && row.line === node.data?.line && row.file === node.data.file) node.setData(row);
    });
  }

  elementAt({ row, column }: Place): HTMLElement | undefined {
    const selector = `[row-index="${row}"] [col-id="${this.idOf(column)}"]`;
    return this.grid?.element.querySelector<HTMLElement>(selector) ?? undefined;
  }

  headingAt(column: number): HTMLElement | undefined {
    const selector = `[role="columnheader"][col-id="${this.idOf(column)}"]`;
    return this.grid?.element.querySelector<HTMLElement>(selector) ?? undefined;
  }

  /** Whether the cell is in a selection of more than itself. */
  isInRange(place: Place): boolean {
    const { selection } = this.state;
    if (!selection || !this.bounds) return false;
    const isRange =
      !isSamePlace(selection.from, selection.to) || selection.from.column === LINE_NUMBERS;
    return isRange && holds(this.bounds, place);
  }

  select(selection: Selection): void {
    const hadRange = this.state.selection && this.isInRange(this.rangeCorner());
    this.set({ selection, tabbedFrom: undefined });
    if (hadRange || this.isInRange(this.rangeCorner())) this.api?.refreshCells();
  }

  /** Follows the grid's own focus, which the plain arrow keys move. */
  followFocus(): void {
    const place = this.focusedPlace;
    if (place && !isSamePlace(place, this.state.selection?.active)) this.select(selectionAt(place));
  }

  reveal({ row, column }: Place, position?: 'middle'): void {
    this.revealRow(row, position);
    this.revealColumn(column);
  }

  revealRow(row: number, position?: 'middle'): void {
    this.api?.ensureIndexVisible(row, position);
  }

  revealColumn(column: number): void {
    this.api?.ensureColumnVisible(this.idOf(column));
  }

  goTo(place: Place, position?: 'middle'): void {
    this.reveal(place, position);
    this.select(selectionAt(place));
    this.focus();
  }

  /** Gives the keyboard to the active cell, or to the nearest if that is gone. */
  focus(): void {
    const before = this.state.selection?.active;
    const active = stepped(before ?? this.firstInSight(0), { row: 0, column: 0 }, this.size);
    if (!isSamePlace(active, before)) this.select(selectionAt(active));
    if (!isSamePlace(active, this.focusedPlace))
      this.api?.setFocusedCell(active.row, this.idOf(active.column));
    // While the cell is not drawn, the grid's frame takes the keys for it.
    (this.elementAt(active) ?? this.grid?.element)?.focus({ preventScroll: true });
  }

  openCellMenu(anchor: Anchor | undefined): void {
    if (anchor) this.set({ menu: { anchor, row: this.activeRow } });
  }

  openColumnMenu(column: number, at?: Anchor): void {
    if (!this.table.columns[column]?.type) return;
    this.revealColumn(column);
    const heading = this.headingAt(column);
    const anchor = at ?? heading?.getBoundingClientRect();
    const isOnCell = document.activeElement?.role === 'gridcell';
    if (anchor) this.set({ menu: { anchor, column, opener: isOnCell ? undefined : heading } });
  }

  /** Selects a column, or all from the line numbers' heading, without leaving the rows in sight. */
  selectColumn(column: number): void {
    const selection = selectionAt(this.firstInSight(Math.max(0, column)));
    this.select(widened(selection, column === LINE_NUMBERS ? 'all' : 'rows', this.size));
    this.focus();
  }

  /** Opens the editor on the active cell's text. */
  async edit(): Promise<void> {
    const place = this.state.selection?.active;
    const column = place && this.table.columns[place.column];
    if (!place || !column) return;
    const rows = this.rowsIn({ top: place.row, bottom: place.row });
    const [row] = Array.isArray(rows) ? rows : await rows;
    if (row) this.startEditing({ place, row, text: startingText(column, row) });
  }

  /** Opens an empty editor, in time for the key that is being pressed to write into it. */
  type(): void {
    const place = this.state.selection?.active;
    if (place) flushSync(() => this.startEditing({ place, row: this.rowAt(place.row) }));
  }

  private get api(): GridApi<Row> | undefined {
    return this.grid?.api.isDestroyed() ? undefined : this.grid?.api;
  }

  private get activeRow(): Row | undefined {
    return this.state.selection && this.rowAt(this.state.selection.active.row);
  }

  private get focusedPlace(): Place | undefined {
    const cell = this.api?.getFocusedCell();
    return cell ? { row: cell.rowIndex, column: this.columnOf(cell.column.getColId()) } : undefined;
  }

  private firstInSight(column: number): Place {
    const { top = 0 } = this.api?.getVerticalPixelRange() ?? {};
    const first = this.api?.getRenderedNodes().find(({ rowTop }) => (rowTop ?? 0) >= top);
    return { row: first?.rowIndex ?? 0, column };
  }

  private rangeCorner(): Place {
    return { row: this.bounds?.top ?? 0, column: this.bounds?.left ?? 0 };
  }

  private async fetchRows(start: number, end: number): Promise<Row[]> {
    const rows: Row[] = [];
    for await (const row of rowsOf(this.session, this.table.shown, start, end)) rows.push(row);
    return rows;
  }

  private startEditing(editing: Editing): void {
    const { place, row } = editing;
    const column = this.table.columns[place.column];
    if (!column) return;
    if (row ? !isEditable(column, row) : column.origin === undefined) {
      this.session.say('warning', whyNotEditable(column));
      return;
    }
    this.reveal(place);
    this.set({ editing });
  }
}
