import {
  CellStyleModule,
  type ColDef,
  ColumnApiModule,
  type GridApi,
  type IDatasource,
  InfiniteRowModelModule,
  RowApiModule,
  type RowClassRules,
  RowStyleModule,
  ScrollApiModule,
  themeQuartz,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useEffect, useEffectEvent, useState } from 'react';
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
  /** A new object moves the focus there. */
  jump: CellPlace | undefined;
  onFocus: (place: CellPlace) => void;
  /** Enter, or a double click, on a cell. */
  onActivate: () => void;
  onHeading: (column: string) => void;
  onReorder: (columns: string[]) => void;
}

const leaveGrid = (): false => false;

export function Grid({
  columns,
  count,
  revision,
  loadRows,
  jump,
  onFocus,
  onActivate,
  onHeading,
  onReorder,
}: Props) {
  const [api, setApi] = useState<GridApi<Row>>();
  const latestCount = useEffectEvent(() => count);
  const getRows = useEffectEvent<IDatasource['getRows']>((request) => {
    loadRows(request.startRow, request.endRow).then(
      (rows) => request.successCallback(rows, latestCount()),
      () => request.failCallback(),
    );
  });

  useEffect(
    () => api?.setGridOption('datasource', { getRows: (request) => getRows(request) }),
    [api],
  );
  useEffect(() => {
    if (!api) return;
    // While a file is being checked its view grows, and the block at the old end was not whole.
    const isAtEnd = api.getLastDisplayedRowIndex() + BLOCK_ROWS >= api.getDisplayedRowCount();
    api.setRowCount(count, true);
    if (isAtEnd) api.refreshInfiniteCache();
  }, [api, count]);
  useEffect(() => api?.refreshInfiniteCache(), [api, revision]);
  useEffect(() => {
    if (!api || !jump) return;
    api.ensureIndexVisible(jump.row, 'middle');
    api.ensureColumnVisible(jump.column);
    api.setFocusedCell(jump.row, jump.column);
  }, [api, jump]);

  return (
    <AgGridReact<Row>
      modules={MODULES}
      theme={THEME}
      rowModelType="infinite"
      cacheBlockSize={BLOCK_ROWS}
      maxBlocksInCache={6}
      rowHeight={28}
      headerHeight={46}
      animateRows={false}
      suppressDragLeaveHidesColumns
      suppressColumnMoveAnimation
      enableCellTextSelection
      ensureDomOrder
      columnDefs={columns}
      defaultColDef={DEFAULT_COLUMN}
      rowClassRules={ROW_CLASSES}
      // Arrow keys move within the grid, and Tab leaves it.
      tabToNextCell={leaveGrid}
      tabToNextHeader={leaveGrid}
      onGridReady={(event) => setApi(event.api)}
      onCellFocused={({ rowIndex, column }) => {
        if (rowIndex !== null && column)
          onFocus({
            row: rowIndex,
            column: typeof column === 'string' ? column : column.getColId(),
          });
      }}
      onCellDoubleClicked={onActivate}
      onCellKeyDown={({ event }) =>
        event instanceof KeyboardEvent && ['Enter', 'F2'].includes(event.key) && onActivate()
      }
      onColumnHeaderClicked={({ column }) => onHeading(column.getId())}
      onColumnMoved={({ finished, source, api: own }) => {
        if (!finished || source !== 'uiColumnMoved') return;
        onReorder(
          own
            .getAllGridColumns()
            .flatMap((column) => (column.getColId() === LINE_COLUMN ? [] : column.getColId())),
        );
      }}
    />
  );
}
