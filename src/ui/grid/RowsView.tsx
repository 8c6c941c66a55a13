import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { formatCount } from '../../core/base/phrases';
import type { ViewName } from '../../core/workspace/views';
import type { Shown } from '../../core/workspace/workspace';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { editColumns } from '../session/edits';
import type { Target } from '../session/state';
import { CellBar } from './CellBar';
import { columnDefs, LINE_COLUMN } from './column-defs';
import { type CellPlace, Grid } from './Grid';
import { viewColumns } from './view-columns';

/** Sizes the line numbers during a check, since widening them redraws every cell. */
const SHORT_LINE_BYTES = 40;

interface Props {
  view: ViewName;
  shown: Shown;
  count: number;
  /** The number of records, which sizes the column of line numbers. */
  records: number;
}

/** The grid of one view, with the bar that explains its focused cell. */
export function RowsView({ view, shown, count, records }: Props) {
  const session = useSession();
  const summary = useSummary();
  const target = useNavigation('target');
  const [focus, setFocus] = useState<CellPlace>();
  const [jump, setJump] = useState<CellPlace>();
  const [isEditing, setEditing] = useState(false);
  const columns = useMemo(() => viewColumns(view, summary), [view, summary]);
  const bytes = useSessionState('files').reduce((sum, { size }) => sum + size, 0);
  const likelyLines = summary.isComplete ? records : Math.max(records, bytes / SHORT_LINE_BYTES);
  const lastLine = 10 ** String(Math.ceil(likelyLines)).length - 1;
  const definitions = useMemo(() => {
    const areMovable =
      view === 'cleaned' &&
      summary.output.every(({ origin }, at) => origin === at) &&
      summary.output.length === summary.mapped.length;
    return columnDefs(columns, { view, problems: summary.problems, lastLine, areMovable });
  }, [columns, view, summary, lastLine]);

  const find = useEffectEvent(async (wanted: Target, signal: AbortSignal) => {
    if ('row' in wanted) return Math.max(0, Math.min(wanted.row, count) - 1);
    const { file, line } = wanted;
    const row = await session.bridge.run({ signal }, (engine, task) =>
      engine.indexOfLine(task, shown, file, line),
    );
    if (row === undefined)
      session.say('warning', `This view has no row on or before line ${formatCount(line)}.`);
    return row;
  });
  const arrive = useEffectEvent((wanted: Target, row: number | undefined) => {
    session.navigation.set({ target: undefined });
    if (row === undefined) return;
    const place = {
      row,
      column: columns.find(({ name, type }) => type && name === wanted.column)?.id ?? LINE_COLUMN,
    };
    setFocus(place);
    setJump(place);
    setEditing(wanted.edits ?? false);
  });
  useEffect(() => {
    if (!target) return;
    const controller = new AbortController();
    find(target, controller.signal).then(
      (row) => arrive(target, row),
      () => undefined,
    );
    return () => controller.abort();
  }, [target]);

  function reorder(ids: string[]): void {
    const names = ids.map((id) => columns.find((column) => column.id === id)?.name);
    editColumns(session, (all) => [
      ...names.flatMap((name) => all.find((own) => own.name === name) ?? []),
      ...all.filter(({ drop }) => drop),
    ]);
  }

  return (
    <>
      <Grid
        columns={definitions}
        count={count}
        revision={summary}
        loadRows={(start, end) => session.bridge.ask((engine) => engine.rows(shown, start, end))}
        onRowsShown={() => session.onRowsShown()}
        jump={jump}
        onFocus={(place) => {
          if (place.row !== focus?.row || place.column !== focus.column) setEditing(false);
          setFocus(place);
        }}
        onActivate={() => setEditing(true)}
        onHeading={(id) => {
          const column = columns.find((own) => own.id === id);
          if (column?.type) session.navigation.set({ panel: 'columns', column: column.name });
        }}
        onReorder={reorder}
      />
      <CellBar
        view={view}
        shown={shown}
        index={focus && focus.row < count ? focus.row : undefined}
        column={columns.find(({ id }) => id === focus?.column)}
        isEditing={isEditing}
        onEditing={(isOn) => {
          setEditing(isOn);
          if (!isOn && focus) setJump({ ...focus });
        }}
      />
    </>
  );
}
