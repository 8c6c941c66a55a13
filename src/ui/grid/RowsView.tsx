import { useLayoutEffect, useMemo, useState } from 'react';
import type { ViewName } from '../../core/workspace/views';
import type { Shown } from '../../core/workspace/workspace';
import { useSession, useSessionState, useSummary } from '../session/context';
import { useStore } from '../session/store';
import { CellBar } from './CellBar';
import { CellEditor } from './CellEditor';
import { columnDefs } from './column-defs';
import { Grid } from './Grid';
import { Sheet } from './sheet';
import { SheetMenu } from './SheetMenu';
import { useTarget } from './use-target';
import { viewColumns } from './view-columns';

/** Sizes the line numbers during a check, since widening them redraws every cell. */
const SHORT_LINE_BYTES = 40;

interface Props {
  view: ViewName;
  shown: Shown;
  count: number;
  /** A new value means that the rows may have changed. */
  revision: unknown;
  /** The number of records, which sizes the column of line numbers. */
  records: number;
}

/** The grid of one view, with its editor, its menus, and the bar that explains its active cell. */
export function RowsView({ view, shown, count, revision, records }: Props) {
  const session = useSession();
  const summary = useSummary();
  const steps = useSessionState('snapshot')?.recipe.steps;
  const empty = useSessionState('empty');
  const columns = useMemo(() => viewColumns(view, summary, steps), [view, summary, steps]);
  const [sheet] = useState(() => new Sheet(session, { view, shown, columns, count }));
  useLayoutEffect(() => {
    sheet.show({ view, shown, columns, count });
  }, [sheet, view, shown, columns, count]);
  const editing = useStore(sheet, (state) => state.editing);
  useTarget(
    sheet,
    useStore(sheet, ({ draws }) => draws > 0),
  );

  const bytes = useSessionState('files').reduce((sum, { size }) => sum + size, 0);
  const likelyLines = summary.isComplete ? records : Math.max(records, bytes / SHORT_LINE_BYTES);
  const lastLine = 10 ** String(Math.ceil(likelyLines)).length - 1;
  const definitions = useMemo(
    () => columnDefs(columns, { sheet, view, summary, steps: steps ?? [], empty, lastLine }),
    [columns, sheet, view, summary, steps, empty, lastLine],
  );

  return (
    <>
      <div className="grid-frame">
        <Grid sheet={sheet} columns={definitions} count={count} revision={revision} />
        {editing && (
          <CellEditor key={JSON.stringify(editing.place)} sheet={sheet} editing={editing} />
        )}
      </div>
      <CellBar sheet={sheet} />
      <SheetMenu sheet={sheet} />
    </>
  );
}
