import { type KeyboardEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Column } from '../../core/base/table';
import { type Completion, completionsAt } from './completion';

/** The list of names under a formula's field, and the keys that work it. */
export function useCompletion(
  source: string,
  columns: readonly Column[],
  onInput: (text: string) => void,
) {
  /** Undefined while the list is closed. */
  const [state, setState] = useState<{ caret: number; chosen: number }>();
  const completions = state ? completionsAt(source, state.caret, columns) : [];
  const chosen = state?.chosen ?? 0;
  const close = (): void => setState(undefined);

  function accept({ text, start, end }: Completion, field: HTMLTextAreaElement | null): void {
    flushSync(() => {
      onInput(source.slice(0, start) + text + source.slice(end));
      close();
    });
    field?.setSelectionRange(start + text.length, start + text.length);
  }

  /** Returns whether the list has taken the key. */
  function onKeyDown({
    key,
    shiftKey,
    currentTarget,
  }: KeyboardEvent<HTMLTextAreaElement>): boolean {
    const completion = completions[chosen];
    if (!state || !completion) return false;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (step)
      setState({ ...state, chosen: (chosen + step + completions.length) % completions.length });
    else if (key === 'Enter' || (key === 'Tab' && !shiftKey)) accept(completion, currentTarget);
    else {
      close();
      return key === 'Escape';
    }
    return true;
  }
  const openAt = (caret: number): void => setState({ caret, chosen: 0 });
  return { completions, chosen, openAt, close, accept, onKeyDown };
}
