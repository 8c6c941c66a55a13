import { useMemo } from 'react';
import type { ColumnSummary } from '../../core/explain/summary';
import { type Layout, type ResultColumn, resultColumns } from '../../core/recipe/result/list';
import { layoutOf } from '../session/column-edits';
import { useSessionState } from '../session/context';
import { columnsOf } from '../session/edits';

export interface ShownLayout extends Layout {
  /** The result's, with those that are left out. */
  columns: ResultColumn[];
  /** The files' columns, by the names that the steps have for them. */
  mapped: Map<string | undefined, ColumnSummary>;
}

/** The columns under the latest recipe, also before the worker has answered. */
export function useLayout(): ShownLayout {
  const recipe = useSessionState('recipe');
  const snapshot = useSessionState('snapshot');
  return useMemo(() => {
    const layout = layoutOf({ recipe, snapshot });
    const mapped = new Map(columnsOf({ recipe, snapshot }).map((own) => [own.settings.name, own]));
    return { ...layout, columns: resultColumns(layout), mapped };
  }, [recipe, snapshot]);
}
