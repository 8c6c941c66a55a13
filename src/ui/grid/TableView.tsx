import { type ComponentProps, useId } from 'react';
import { formatCount, plural, quoted } from '../../core/base/phrases';
import type { ViewName } from '../../core/workspace/views';
import { onDemand, preload, useOnDemand } from '../controls/on-demand';
import { OutputText } from '../output/OutputText';
import { ReturnsButton } from '../problems/ReturnsButton';
import {
  useAnswer,
  useNavigation,
  useSession,
  useSessionState,
  useSummary,
} from '../session/context';
import { addStep, askToReplace } from '../session/step-edits';
import { valueFilter } from '../steps/value-filter';
import { useEmptyCounts } from './use-empty-counts';
import { ViewBar } from './ViewBar';
import type { RowsView as LoadedRows } from './RowsView';

// The grid is the largest part of the app. It loads while the worker reads the file.
const GRID = onDemand(() => import('./RowsView'));
preload(GRID);

function RowsView(props: ComponentProps<typeof LoadedRows>) {
  const grid = useOnDemand(GRID);
  return grid ? (
    <grid.RowsView {...props} />
  ) : (
    <p className="no-rows loading">Loading the table…</p>
  );
}

const NO_ROWS: Record<ViewName, string> = {
  cleaned: 'No row is left to write.',
  original: 'The file has no records.',
  flagged: 'No row has a problem.',
  rejected: 'No row is rejected.',
  filtered: 'No row is filtered out.',
  setAside: 'No line is set aside.',
};

function NarrowedRows({
  view,
  total,
  records,
}: {
  view: ViewName;
  total: number;
  records: number;
}) {
  const session = useSession();
  const { output, isComplete } = useSummary();
  const filter = useNavigation('filter');
  const key = JSON.stringify([view, filter]);
  const found = useAnswer(key, (bridge, watch) =>
    bridge.run(watch, (engine, task) => engine.narrow(task, view, filter)),
  );
  const { search, value } = filter;
  const column = output[value?.column ?? -1];
  // The grid stays while the same rows are sought again after an edit, and so keeps its place.
  const count = found.key === key ? found.value : undefined;

  function applyToDownload(): void {
    if (!column || !value) return;
    const expression = valueFilter({ column: column.name, values: [value.text], keeps: true });
    session.navigation.set({ filter: { search } });
    addStep(session, { kind: 'filter', expression });
  }
  const conditions = [
    column && value && `${column.name} is ${quoted(value.text)}`,
    search && `a cell holds ${quoted(search)}`,
  ].filter(Boolean);
  return (
    <>
      <div className="narrowing">
        <span className="grow" aria-live="polite">
          {count === undefined
            ? (found.refusal?.message ?? `Searching… ${Math.floor(100 * found.fraction)}%`)
            : `${formatCount(count)} of ${plural(total, 'row')}${isComplete ? '' : ' so far'}${conditions.length > 0 ? ` where ${conditions.join(' and ')}` : ''}.`}{' '}
          <span className="muted">This changes the view only, not the download.</span>
        </span>
        {search && <button onClick={() => askToReplace(session)}>Replace…</button>}
        {column && <button onClick={applyToDownload}>Filter the download too</button>}
        <button onClick={() => session.navigation.set({ filter: {} })}>Show all</button>
      </div>
      {count ? (
        <RowsView
          key={key}
          view={view}
          shown="narrowed"
          revision={found.summary}
          count={count}
          records={records}
        />
      ) : (
        <p className="no-rows">{count === 0 && 'No row matches.'}</p>
      )}
    </>
  );
}

export function TableView() {
  const id = useId();
  const view = useNavigation('view');
  const isNarrowed = Object.values(useNavigation('filter')).some(Boolean);
  const counts = useSessionState('counts');
  const summary = useSummary();
  useEmptyCounts();
  if (!counts) return null;

  function content(records: number, total: number) {
    if (view === 'output') return <OutputText />;
    if (isNarrowed) return <NarrowedRows view={view} total={total} records={records} />;
    return total > 0 ? (
      <RowsView
        key={view}
        view={view}
        shown={view}
        revision={summary}
        count={total}
        records={records}
      />
    ) : (
      <p className="no-rows">{NO_ROWS[view]}</p>
    );
  }
  return (
    <>
      <ViewBar counts={counts} panel={id} />
      <div id={id} className="view" role="tabpanel" aria-label="Rows">
        {view === 'rejected' && counts.rejected > 0 && (
          <div className="narrowing">
            <span className="grow">
              These rows are not in the download. Correct them here, or return them to their sender.
            </span>
            <ReturnsButton />
          </div>
        )}
        {content(counts.original, view === 'output' ? 0 : counts[view])}
      </div>
    </>
  );
}
