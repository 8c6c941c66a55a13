import type { CellClassParams, ColDef } from 'ag-grid-community';
import { formatCount } from '../../core/base/phrases';
import { isNumberType, type Row, stepNameOf } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import type { StepSettings } from '../../core/steps/stages';
import type { ViewName } from '../../core/workspace/views';
import type { EmptyCounts } from '../session/state';
import { filtersOn, sortOn } from '../session/step-edits';
import { Heading, type HeadingFacts, type Quality } from './heading';
import { LINE_COLUMN, type Sheet } from './sheet';
import { changedFrom, problemsOf, typedInto, type ViewColumn, visible } from './view-columns';

const when =
  (test: (row: Row) => boolean) =>
  ({ data }: CellClassParams<Row>): boolean =>
    data !== undefined && test(data);

interface Options {
  sheet: Sheet;
  view: ViewName;
  summary: Summary;
  steps: readonly StepSettings[];
  empty: EmptyCounts | undefined;
  lastLine: number;
}

function marksOf(steps: readonly StepSettings[], name: string): HeadingFacts['marks'] {
  const sort = sortOn(steps, name);
  const marks: HeadingFacts['marks'] = [];
  if (sort?.descending) marks.push({ icon: 'descending', label: 'Sorts the download, descending' });
  else if (sort) marks.push({ icon: 'ascending', label: 'Sorts the download, ascending' });
  if (filtersOn(steps, name).length > 0)
    marks.push({ icon: 'filter', label: 'Filters the download' });
  return marks;
}

/** Over the rows that are written, and those that this column has had rejected. */
function qualityOf(
  shown: ViewColumn,
  { problems }: Summary,
  counts: EmptyCounts,
): Quality | undefined {
  const empty = counts.byColumn.get(shown.name);
  if (empty === undefined) return undefined;
  const own = problems.filter(({ column }) => column === stepNameOf(shown));
  const bad = own.reduce((sum, { count }) => sum + count, 0);
  const written = own.reduce((sum, { count, rejected }) => sum + count - rejected, 0);
  return { valid: Math.max(0, counts.rows - empty - written), empty, bad };
}

export function columnDefs(
  columns: readonly ViewColumn[],
  { sheet, view, summary, steps, empty, lastLine }: Options,
): ColDef<Row>[] {
  const counts = new Map<string | undefined, number>();
  for (const { column, count } of summary.problems)
    counts.set(column, (counts.get(column) ?? 0) + count);
  const line: ColDef<Row> = {
    colId: LINE_COLUMN,
    headerName: 'Line',
    pinned: 'left',
    lockPosition: true,
    suppressMovable: true,
    resizable: false,
    width: 26 + 8 * Math.max(4, formatCount(lastLine).length + 1),
    cellClass: 'line numeric',
    headerClass: 'line numeric',
    cellClassRules: {
      flagged: when((row) => row.problems?.some(({ column }) => column === undefined) ?? false),
    },
    valueGetter: ({ data }) => (data ? formatCount(data.line) : ''),
  };
  const isResult = view === 'cleaned';
  return [
    line,
    ...columns.map((column, at): ColDef<Row> => {
      const { name, type } = column;
      const isEdited = (row: Row): boolean => typedInto(column, row) !== undefined;
      return {
        colId: column.id,
        headerName: name,
        headerComponent: Heading,
        headerComponentParams: {
          own: column,
          problems: (type && counts.get(stepNameOf(column))) || 0,
          quality: isResult && empty ? qualityOf(column, summary, empty) : undefined,
          marks: isResult ? marksOf(steps, stepNameOf(column)) : [],
          onMenu: () => sheet.openColumnMenu(at),
        } satisfies HeadingFacts,
        width: sheet.session.widths.get(column.key) ?? column.width,
        suppressMovable: !isResult,
        cellClassRules: {
          numeric: () => type !== undefined && isNumberType(type),
          changed: when(
            (row) => isEdited(row) || (isResult && changedFrom(column, row) !== undefined),
          ),
          edited: when(isEdited),
          flagged: when((row) => problemsOf(column, row).length > 0),
          leaving: when((row) => isResult && row.fate !== undefined),
          selected: ({ node }) => sheet.isInRange({ row: node.rowIndex ?? -1, column: at }),
        },
        // A record that could not be split is shown whole, across the columns.
        colSpan:
          column.origin === 0 && !isResult
            ? ({ data }) => (data && !data.originals ? columns.length : 1)
            : undefined,
        valueGetter: ({ data }) => (data ? visible(column.text(data), column.isRaw) : ''),
      };
    }),
  ];
}
