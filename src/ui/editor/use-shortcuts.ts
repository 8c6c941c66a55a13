import { useEffect } from 'react';
import type { Session } from '../session/session';
import { askToReplace } from '../session/step-edits';
import { isTyping } from '../start/use-intake';

/** The button takes the focus first, which ends an edit that is under way. */
function pressDownload(): void {
  const button = document.querySelector<HTMLElement>('.top-bar .primary');
  button?.focus();
  button?.click();
}

/** What a key does anywhere in the editor. Undefined where it is left to the browser. */
function shortcutFor(session: Session, event: KeyboardEvent): (() => void) | undefined {
  const { navigation } = session;
  const key = event.key.toLowerCase();
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (isCommand && (key === 'z' || key === 'y') && !isTyping(event))
    return key === 'y' || event.shiftKey ? () => session.redo() : () => session.undo();
  // The browser would save the page, with none of the table in it.
  if (isCommand && key === 's' && !navigation.state.dialog) return pressDownload;
  const search = document.querySelector<HTMLInputElement>('.view-bar [type="search"]');
  if (!search || navigation.state.dialog) return undefined;
  if (key === 'f8') return () => navigation.set({ target: { problem: event.shiftKey ? -1 : 1 } });
  // The browser's own search would see only the rows that are drawn.
  if (isCommand && key === 'f') return () => search.select();
  // On a Mac, ⌘H hides the browser and Ctrl-H in a field deletes.
  if (event.ctrlKey && key === 'h' && (event.target === search || !isTyping(event)))
    return () => askToReplace(session);
  return undefined;
}

export function useShortcuts(session: Session): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const run = shortcutFor(session, event);
      if (run) event.preventDefault();
      run?.();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [session]);
}
