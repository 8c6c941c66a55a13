import {
  CellStyleModule,
  type ColDef,
  ColumnApiModule,
  ColumnAutoSizeModule,
  createGrid,
  type GridApi,
  type GridOptions,
  type IDatasource,
  InfiniteRowModelModule,
  RenderApiModule,
  RowApiModule,
  type RowClassRules,
  RowStyleModule,
  ScrollApiModule,
  themeQuartz,
} from 'ag-grid-community';

import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Row } from '../../core/base/table';
import { HEADER_REASON } from '../../core/workspace/views';
import { moveColumn } from '../session/column-edits';
import { ROW_PIXELS, type Sheet } from './sheet';
import { listenToGrid } from './sheet-events';

const MODULES = [
  InfiniteRowModelModule,
  CellStyleModule,
  RowStyleModule,
  ScrollApiModule,
  RenderApiModule,
  RowApiModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
];
const BLOCK_ROWS = 100;

const THEME = themeQuartz.withParams({
  accentColor: 'var(--accent)',
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--text)',
  borderColor: 'var(--line)',
  headerBackgroundColor: 'var(--ground)',
  rowHoverColor: 'var(--hover)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 13,
  dataFontSize: 13,
  headerFontSize: 13,
  cellHorizontalPadding: 10,
  columnBorder: true,
  headerColumnBorder: true,
  headerColumnResizeHandleColor: 'transparent',
  rangeSelectionBorderColor: 'transparent',
  focusShadow: 'none',
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

const DEFAULT_COLUMN: ColDef<Row> = { sortable: false, cellDataType: false, minWidth: 50 };

const ROW_CLASSES: RowClassRules<Row> = {
  'is-header': ({ data }) => data?.reason === HEADER_REASON,
  'is-set-aside': ({ data }) => data?.fate === 'setAside',
};

interface Props {
  sheet: Sheet;
  columns: ColDef<Row>[];
  count: number;
  /** A new value means that the rows may have changed. */
  revision: unknown;
}

const leaveGrid = (): false => false;

const FIXED_OPTIONS: GridOptions<Row> = {
  theme: THEME,
  rowModelType: 'infinite',
  cacheBlockSize: BLOCK_ROWS,
  maxBlocksInCache: 4,
  rowHeight: ROW_PIXELS,
  headerHeight: 48,
  rowBuffer: 5,
  animateRows: false,
  suppressDragLeaveHidesColumns: true,
  suppressColumnMoveAnimation: true,
  ensureDomOrder: true,
  defaultColDef: DEFAULT_COLUMN,
  rowClassRules: ROW_CLASSES,
  // Arrow keys move within the grid, and Tab leaves it.
  tabToNextCell: leaveGrid,
  tabToNextHeader: leaveGrid,
};

/** The grid outlives a render, so its callbacks ask for the latest props. */
function optionsFor(sheet: Sheet, props: () => Props): GridOptions<Row> {
  const { session } = sheet;
  const getRows: IDatasource['getRows'] = (request) => {
    session.bridge
      .ask((engine) => engine.rows(sheet.table.shown, request.startRow, request.endRow))
      .then(
        (rows) => {
          request.successCallback(rows, props().count);
          sheet.onDraw();
          requestAnimationFrame(() => setTimeout(() => session.onRowsShown()));
        },
        () => request.failCallback(),
      );
  };
  return {
    ...FIXED_OPTIONS,
    columnDefs: props().columns,
    datasource: { getRows },
    infiniteInitialRowCount: props().count,
    // Tab comes back to the active cell, and not to a corner of the table.
    focusGridInnerElement() {
      const active = sheet.state.selection?.active;
      if (active) sheet.reveal(active);
      sheet.focus();
      return true;
    },
    onCellFocused: () => sheet.followFocus(),
    onBodyScroll: () => sheet.state.editing && sheet.onDraw(),
    onColumnHeaderClicked({ column }) {
      const at = sheet.columnOf(column.getId());
      const own = sheet.table.columns[at];
      sheet.selectColumn(at);
      if (own?.type) session.navigation.set({ panel: 'columns', column: own.name });
    },
    onColumnResized({ column, source }) {
      const own = sheet.table.columns[sheet.columnOf(column?.getColId())];
      if (column && own && source !== 'gridOptionsChanged' && source !== 'api')
        session.widths.set(own.key, column.getActualWidth());
    },
    onColumnMoved({ column, finished, source, api }) {
      if (!column || !finished || source !== 'uiColumnMoved') return;
      const { columns } = sheet.table;
      const own = columns[sheet.columnOf(column.getColId())];
      // The line numbers stand before the table's columns.
      const other = columns[api.getAllGridColumns().indexOf(column) - 1];
      if (own && other && own !== other) moveColumn(session, own.name, other.name);
    },
  };
}

/** A column that has been added is brought into sight, or the user would see nothing happen. */
function showColumns(api: GridApi<Row>, columns: ColDef<Row>[]): void {
  const before = api.getGridOption('columnDefs') ?? [];
  if (before === columns) return;
  api.setGridOption('columnDefs', columns);
  if (columns.length <= before.length) return;
  const known = new Set(before.map(({ headerName }) => headerName));
  const added = columns.find(({ headerName }) => !known.has(headerName));
  if (added?.colId) api.ensureColumnVisible(added.colId);
}

/** AG Grid without its React wrapper, which makes a component of every cell and draws slower. */
export function Grid(props: Props) {
  const { sheet, columns, count, revision } = props;
  const container = useRef<HTMLDivElement>(null);
  const shown = useRef({ count, revision });
  const [api, setApi] = useState<GridApi<Row>>();
  const latestProps = useEffectEvent(() => props);

  useEffect(() => {
    const element = container.current;
    if (!element) return;
    const options = optionsFor(sheet, () => latestProps());
    const grid = createGrid(
      element,
      { ...options, onGridReady: (event) => setApi(event.api) },
      { modules: MODULES },
    );
    sheet.connect(grid, element);
    const stopListening = listenToGrid(sheet, element);
    return () => {
      stopListening();
      grid.destroy();
    };
  }, [sheet]);
  useEffect(() => {
    if (api) showColumns(api, columns);
  }, [api, columns]);
  useEffect(() => {
    const before = shown.current;
    if (!api || (before.count === count && before.revision === revision)) return;
    shown.current = { count, revision };
    // While a file is being checked its view grows, and the block at the old end was not whole.
    const isAtEnd = api.getLastDisplayedRowIndex() + BLOCK_ROWS >= before.count;
    api.setRowCount(count, true);
    if (isAtEnd || before.revision !== revision) api.refreshInfiniteCache();
  }, [api, count, revision]);

  return <div className="grid" tabIndex={-1} ref={container} />;
}
