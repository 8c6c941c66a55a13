import type { Place } from './selection';

/** What a key means on a cell, beyond the plain moves that the grid makes by itself. */
export type Command =
  | { name: 'extend' | 'move'; step: Place }
  | { name: 'widen'; over: 'rows' | 'columns' | 'all' }
  | { name: 'edit' | 'type' | 'clear' | 'fillDown' | 'collapse' | 'cellMenu' | 'columnMenu' };

type Keys = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

export const ARROWS: Partial<Record<string, Place>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

function stepOf(key: string, toEdge: boolean, pageRows: number): Place | undefined {
  const far = (step: number): number => (toEdge && step !== 0 ? step * Infinity : step);
  const arrow = ARROWS[key];
  if (arrow) return { row: far(arrow.row), column: far(arrow.column) };
  return {
    PageUp: { row: -pageRows, column: 0 },
    PageDown: { row: pageRows, column: 0 },
    Home: { row: toEdge ? -Infinity : 0, column: -Infinity },
    End: { row: toEdge ? Infinity : 0, column: Infinity },
  }[key];
}

/** AltGr arrives as Ctrl with Alt, and a Mac's Option as Alt with a character that is no plain letter. */
function writesText({ key, ctrlKey, metaKey, altKey }: Keys): boolean {
  if (key === 'Dead' || key === 'Process') return true;
  if (!/^.$/u.test(key) || metaKey) return false;
  return altKey ? !/^[a-z\d ]$/i.test(key) : !ctrlKey;
}

export function opensMenu({ key, shiftKey }: Keys): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}

/** The grid moves only from a cell that is drawn. */
export function commandOf(keys: Keys, pageRows: number, isDrawn = true): Command | undefined {
  const { key, shiftKey, altKey } = keys;
  const isCommand = keys.ctrlKey || keys.metaKey;
  const step = stepOf(key, isCommand, pageRows);
  if (step && shiftKey) return { name: 'extend', step };
  // The grid's own Home and End would leave the row.
  if (step && (key === 'Home' || key === 'End' || !(isDrawn || altKey)))
    return { name: 'move', step };
  if (opensMenu(keys)) return { name: 'cellMenu' };
  if (key === 'ArrowDown' && altKey) return { name: 'columnMenu' };
  if (isCommand && !altKey && key.toLowerCase() === 'a') return { name: 'widen', over: 'all' };
  if (isCommand && !altKey && key.toLowerCase() === 'd') return { name: 'fillDown' };
  if (key === ' ' && (isCommand || shiftKey))
    return { name: 'widen', over: isCommand ? 'rows' : 'columns' };
  if (key === 'Enter' || key === 'F2') return { name: 'edit' };
  if ((key === 'Delete' && !shiftKey) || key === 'Backspace') return { name: 'clear' };
  if (key === 'Escape') return { name: 'collapse' };
  // A space alone would replace the cell with nothing.
  return key !== ' ' && writesText(keys) ? { name: 'type' } : undefined;
}
