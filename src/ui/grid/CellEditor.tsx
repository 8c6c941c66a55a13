import {
  type KeyboardEvent,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useStore } from '../session/store';
import { ARROWS } from './keys';
import { LINE_NUMBERS, type Place, stepped } from './selection';
import type { Editing, Sheet } from './sheet';
import { finishEdit } from './sheet-actions';
import { describePlace } from './view-columns';

/** Room for a long text, over the cells beside and below. */
const LONG = { characters: 40, width: 420 };

/** Where a key that ends the edit takes the focus. While a cell is typed over, the arrows end it too. */
function stepOf({ key, shiftKey, altKey }: KeyboardEvent, isTypedOver: boolean): Place | undefined {
  if (key === 'Enter') return shiftKey || altKey ? undefined : { row: 1, column: 0 };
  if (key === 'Tab') return { row: 0, column: shiftKey ? -1 : 1 };
  return isTypedOver && !shiftKey ? ARROWS[key] : undefined;
}

/** Lies over the cell. However the user leaves it, except by Escape, what was typed is kept. */
export function CellEditor({ sheet, editing }: { sheet: Sheet; editing: Editing }) {
  const { place, row, text: before } = editing;
  const [text, setText] = useState(before ?? '');
  const input = useRef<HTMLTextAreaElement>(null);
  useStore(sheet, ({ draws }) => draws);

  useLayoutEffect(() => {
    const own = input.current;
    const cell = sheet.elementAt(place)?.getBoundingClientRect();
    const frame = own?.offsetParent?.getBoundingClientRect();
    if (!own || !cell || !frame) return;
    const width = Math.min(
      frame.width,
      Math.max(cell.width, text.length > LONG.characters ? LONG.width : 0),
    );
    own.style.width = `${width}px`;
    own.style.height = '0';
    const height = Math.min(
      frame.height,
      Math.max(cell.height, own.scrollHeight + own.offsetHeight - own.clientHeight),
    );
    own.style.height = `${height}px`;
    // Where its cell is scrolled away, it waits beside the headings and the line numbers.
    const corner = sheet.headingAt(LINE_NUMBERS)?.getBoundingClientRect();
    const left = Math.max(cell.left, corner?.right ?? 0) - frame.left;
    const top = Math.max(cell.top, corner?.bottom ?? 0) - frame.top;
    own.style.left = `${Math.min(left, frame.width - width)}px`;
    own.style.top = `${Math.min(top, frame.height - height)}px`;
  });
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.select();
  }, []);
  // A phone's keyboard opens after the editor, and may cover it.
  useEffect(() => {
    const show = (): void => input.current?.scrollIntoView({ block: 'nearest' });
    visualViewport?.addEventListener('resize', show);
    return () => visualViewport?.removeEventListener('resize', show);
  }, []);

  const isChanged = text !== (before ?? '');
  function finish(keeps: boolean): void {
    if (sheet.state.editing !== editing) return;
    sheet.set({ editing: undefined });
    if (keeps && isChanged) finishEdit(sheet, editing, text);
  }
  // An element that is taken off the page gets no blur.
  const onRemoval = useEffectEvent(() => isChanged && finish(true));
  useEffect(() => () => void onRemoval(), []);
  useEffect(() => {
    if (!isChanged) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isChanged]);

  function onKeyDown(event: KeyboardEvent): void {
    const step = stepOf(event, before === undefined);
    if (event.nativeEvent.isComposing || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    finish(step !== undefined);
    const { tabbedFrom = place.column } = sheet.state;
    const from = event.key === 'Enter' ? { ...place, column: tabbedFrom } : place;
    sheet.goTo(step ? stepped(from, step, sheet.size) : place);
    if (event.key === 'Tab') sheet.set({ tabbedFrom });
  }
  return (
    <textarea
      ref={input}
      className="cell-editor"
      dir="auto"
      spellCheck={false}
      autoCapitalize="off"
      enterKeyHint="done"
      aria-label={`New text for ${describePlace(sheet.table.columns[place.column], row)}`}
      value={text}
      onChange={({ target }) => setText(target.value)}
      onKeyDown={onKeyDown}
      onBlur={({ relatedTarget, currentTarget }) => {
        // The grid takes the focus once more when it draws the cell anew.
        if (
          sheet.state.editing === editing &&
          relatedTarget &&
          relatedTarget === sheet.elementAt(place)
        )
          currentTarget.focus({ preventScroll: true });
        else finish(true);
      }}
    />
  );
}
