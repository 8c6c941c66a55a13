import {
  CellStyleModule,
  type ColDef,
  ColumnApiModule,
  createGrid,
  type GridApi,
  type GridOptions,
  type IDatasource,
  InfiniteRowModelModule,
  RowApiModule,
  type RowClassRules,
  RowStyleModule,
  ScrollApiModule,
  themeQuartz,
} from 'ag-grid-community';

import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Row } from '../../core/base/table';
import { HEADER_REASON } from '../../core/workspace/views';
import { LINE_COLUMN } from './column-defs';

const MODULES = [
  InfiniteRowModelModule,
  CellStyleModule,
  RowStyleModule,
  ScrollApiModule,
  RowApiModule,
  ColumnApiModule,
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
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

const DEFAULT_COLUMN: ColDef<Row> = { sortable: false, cellDataType: false, minWidth: 50 };

const ROW_CLASSES: RowClassRules<Row> = {
  'is-header': ({ data }) => data?.reason === HEADER_REASON,
  'is-set-aside': ({ data }) => data?.fate === 'setAside',
};

export interface CellPlace {
  row: number;
  column: string;
}

interface Props {
  columns: ColDef<Row>[];
  count: number;
  /** A new value means that the rows may have changed. */
  revision: unknown;
  loadRows: (start: number, end: number) => Promise<Row[]>;
  onRowsShown: () => void;
  /** A new object moves the focus there. */
  jump: CellPlace | undefined;
  onFocus: (place: CellPlace) => void;
  /** Enter, or a double click, on a cell. */
  onActivate: () => void;
  onHeading: (column: string) => void;
  onReorder: (columns: string[]) => void;
}

const leaveGrid = (): false => false;

const FIXED_OPTIONS: GridOptions<Row> = {
  theme: THEME,
  rowModelType: 'infinite',
  cacheBlockSize: BLOCK_ROWS,
  maxBlocksInCache: 4,
  rowHeight: 28,
  headerHeight: 46,
  rowBuffer: 5,
  animateRows: false,
  suppressDragLeaveHidesColumns: true,
  suppressColumnMoveAnimation: true,
  enableCellTextSelection: true,
  ensureDomOrder: true,
  defaultColDef: DEFAULT_COLUMN,
  rowClassRules: ROW_CLASSES,
  // Arrow keys move within the grid, and Tab leaves it.
  tabToNextCell: leaveGrid,
  tabToNextHeader: leaveGrid,
};

/** The grid outlives a render, so its callbacks ask for the latest props. */
function optionsFor(props: () => Props): GridOptions<Row> {
  const getRows: IDatasource['getRows'] = (request) => {
    props()
      .loadRows(request.startRow, request.endRow)
      .then(
        (rows) => {
          request.successCallback(rows, props().count);
          requestAnimationFrame(() => setTimeout(props().onRowsShown));
        },
        () => request.failCallback(),
      );
  };
  return {
    ...FIXED_OPTIONS,
    columnDefs: props().columns,
    datasource: { getRows },
    infiniteInitialRowCount: props().count,
    onCellFocused({ rowIndex, column }) {
      if (rowIndex === null || !column) return;
      props().onFocus({
        row: rowIndex,
        column: typeof column === 'string' ? column : column.getColId(),
      });
    },
    onCellDoubleClicked: () => props().onActivate(),
    onCellKeyDown({ event }) {
      if (event instanceof KeyboardEvent && ['Enter', 'F2'].includes(event.key))
        props().onActivate();
    },
    onColumnHeaderClicked: ({ column }) => props().onHeading(column.getId()),
    onColumnMoved({ finished, source, api }) {
      if (!finished || source !== 'uiColumnMoved') return;
      const ids = api.getAllGridColumns().map((column) => column.getColId());
      props().onReorder(ids.filter((id) => id !== LINE_COLUMN));
    },
  };
}

/** AG Grid without its React wrapper, which makes a component of every cell and draws slower. */
export function Grid(props: Props) {
  const { columns, count, revision, jump } = props;
  const container = useRef<HTMLDivElement>(null);
  const shown = useRef({ count, revision });
  const [api, setApi] = useState<GridApi<Row>>();
  const latestProps = useEffectEvent(() => props);

  useEffect(() => {
    if (!container.current) return;
    const options = optionsFor(() => latestProps());
    const grid = createGrid(
      container.current,
      { ...options, onGridReady: (event) => setApi(event.api) },
      { modules: MODULES },
    );
    return () => grid.destroy();
  }, []);
  useEffect(() => {
    if (api?.getGridOption('columnDefs') !== columns) api?.setGridOption('columnDefs', columns);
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
  useEffect(() => {
    if (!api || !jump) return;
    api.ensureIndexVisible(jump.row, 'middle');
    api.ensureColumnVisible(jump.column);
    api.setFocusedCell(jump.row, jump.column);
  }, [api, jump]);

  return <div className="grid" ref={container} />;
}
