import type { CellClassParams, ColDef, IHeaderComp, IHeaderParams } from 'ag-grid-community';
import { formatCount } from '../../core/base/phrases';
import { isNumberType, type Row } from '../../core/base/table';
import type { ProblemGroup } from '../../core/ledger/tally';
import type { ViewName } from '../../core/workspace/views';
import { TYPE_LABELS } from '../controls/choices';
import { changedFrom, problemsOf, type ViewColumn, visible } from './view-columns';

export const LINE_COLUMN = 'line';

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** A column's name, type and count of problems. */
class Heading implements IHeaderComp {
  private readonly root = element('div', 'heading');

  init(params: IHeaderParams): void {
    this.refresh(params);
  }

  refresh(params: IHeaderParams): boolean {
    const { own, problems } = params as IHeaderParams & { own: ViewColumn; problems: number };
    const badge = problems > 0 ? element('span', 'badge warning', formatCount(problems)) : '';
    this.root.title = own.name;
    this.root.replaceChildren(
      element('bdi', '', own.name),
      own.type ? element('small', '', `${TYPE_LABELS[own.type]} `, badge) : '',
    );
    return true;
  }

  getGui(): HTMLElement {
    return this.root;
  }
}

const when =
  (test: (row: Row) => boolean) =>
  ({ data }: CellClassParams<Row>): boolean =>
    data !== undefined && test(data);

interface Options {
  view: ViewName;
  problems: readonly ProblemGroup[];
  lastLine: number;
  /** The user may drag the columns into another order. */
  areMovable: boolean;
}

export function columnDefs(
  columns: readonly ViewColumn[],
  { view, problems, lastLine, areMovable }: Options,
): ColDef<Row>[] {
  const counts = new Map<string | undefined, number>();
  for (const { column, count } of problems) counts.set(column, (counts.get(column) ?? 0) + count);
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
  return [
    line,
    ...columns.map((column): ColDef<Row> => {
      const alignment = column.type && isNumberType(column.type) ? 'numeric' : '';
      return {
        colId: column.id,
        headerName: column.name,
        headerComponent: Heading,
        headerComponentParams: { own: column, problems: counts.get(column.name) ?? 0 },
        width: column.width,
        suppressMovable: !areMovable,
        headerClass: alignment,
        cellClassRules: {
          numeric: () => alignment !== '',
          changed: when((row) => view === 'cleaned' && changedFrom(column, row) !== undefined),
          flagged: when((row) => problemsOf(column, row).length > 0),
        },
        // A record that could not be split is shown whole, across the columns.
        colSpan:
          column.origin === 0 && view !== 'cleaned'
            ? ({ data }) => (data && !data.originals ? columns.length : 1)
            : undefined,
        valueGetter: ({ data }) => (data ? visible(column.text(data), column.isRaw) : ''),
      };
    }),
  ];
}
