import { useEffect, useEffectEvent } from 'react';
import { formatCount } from '../../core/base/phrases';
import { type Row, stepNameOf } from '../../core/base/table';
import { useNavigation } from '../session/context';
import type { Target } from '../session/state';
import { LINE_NUMBERS, type Place } from './selection';
import type { Sheet } from './sheet';
import { problemsOf } from './view-columns';

/** The columns in which a row has a problem, in the order in which they are visited. */
function flaggedColumns({ table }: Sheet, row: Row | undefined, direction: 1 | -1): number[] {
  const columns = table.columns.flatMap((column, at) =>
    row && problemsOf(column, row).length > 0 ? at : [],
  );
  return direction > 0 ? columns : columns.reverse();
}

async function placeOfProblem(
  sheet: Sheet,
  direction: 1 | -1,
  signal: AbortSignal,
): Promise<Place | undefined> {
  const { session, table } = sheet;
  const { row: from = -1, column: here = LINE_NUMBERS } = sheet.state.selection?.active ?? {};
  const beside = flaggedColumns(sheet, sheet.rowAt(from), direction).find(
    (column) => direction * (column - here) > 0,
  );
  if (beside !== undefined) return { row: from, column: beside };
  const row = await session.bridge.run({ signal }, (engine, task) =>
    engine.nextProblem(task, table.shown, from, direction),
  );
  if (row !== undefined) {
    const [found] = await sheet.rowsIn({ top: row, bottom: row });
    return { row, column: flaggedColumns(sheet, found, direction)[0] ?? LINE_NUMBERS };
  }
  if (table.view !== 'flagged' && session.state.counts?.flagged)
    session.navigation.set({ view: 'flagged', filter: {}, target: { problem: direction } });
  else session.say('success', 'No row here has a problem.');
  return undefined;
}

async function placeOf(
  sheet: Sheet,
  target: Target,
  signal: AbortSignal,
): Promise<Place | undefined> {
  const { session, table } = sheet;
  if ('problem' in target) return placeOfProblem(sheet, target.problem, signal);
  const named = table.columns.findIndex((own) => own.type && stepNameOf(own) === target.column);
  const column = named < 0 ? (sheet.state.selection?.active.column ?? 0) : named;
  if ('row' in target) return { row: Math.max(0, Math.min(target.row, table.count) - 1), column };
  const row = await session.bridge.run({ signal }, (engine, task) =>
    engine.indexOfLine(task, table.shown, target.file, target.line),
  );
  if (row !== undefined) return { row, column };
  if (!target.isGlance)
    session.say('warning', `This view has no row on or before line ${formatCount(target.line)}.`);
  return undefined;
}

/** Takes the grid, once it is ready, to where the navigation says. */
export function useTarget(sheet: Sheet, isReady: boolean): void {
  const target = useNavigation('target');
  const arrive = useEffectEvent((wanted: Target, place: Place | undefined) => {
    const { navigation } = sheet.session;
    if (navigation.state.target === wanted) navigation.set({ target: undefined });
    if (!place) return;
    if (wanted.isGlance) sheet.revealRow(place.row);
    else sheet.goTo(place, 'middle');
    if (wanted.edits) void sheet.edit();
  });
  useEffect(() => {
    if (!target || !isReady) return;
    const controller = new AbortController();
    placeOf(sheet, target, controller.signal).then(
      (place) => controller.signal.aborted || arrive(target, place),
      () => undefined,
    );
    return () => controller.abort();
  }, [sheet, target, isReady]);
}
