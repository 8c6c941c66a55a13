import { keepFocusIn } from './focus-keeper';
import { type Command, commandOf, opensMenu } from './keys';
import {
  holds,
  isSamePlace,
  LINE_NUMBERS,
  type Place,
  selectionAt,
  stepped,
  widened,
} from './selection';
import { ROW_PIXELS, type Sheet } from './sheet';
import { clearCells, copyCells, cutCells, fillDown, pasteCells } from './sheet-actions';

/** The habits of a spreadsheet, on the events of the grid's element. */

/** How often a drag that has left the grid scrolls it on. */
const DRAG_SCROLL_MS = 40;

function placeOf(sheet: Sheet, target: EventTarget | null): Place | undefined {
  const cell = target instanceof Element ? target.closest('[role="gridcell"]') : null;
  const row = cell?.closest('[row-index]')?.getAttribute('row-index');
  return row
    ? { row: Number(row), column: sheet.columnOf(cell?.getAttribute('col-id')) }
    : undefined;
}

function headingOf(sheet: Sheet, target: EventTarget | null): number | undefined {
  const heading = target instanceof Element ? target.closest('[role="columnheader"]') : null;
  return heading ? sheet.columnOf(heading.getAttribute('col-id')) : undefined;
}

function take(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

function extendTo(sheet: Sheet, to: Place): void {
  const { selection } = sheet.state;
  if (selection && !isSamePlace(selection.to, to)) sheet.select({ ...selection, to });
}

function extendBy(sheet: Sheet, step: Place): void {
  const { selection } = sheet.state;
  if (!selection) return;
  const to = stepped(selection.to, step, sheet.size);
  extendTo(sheet, to);
  if (step.row !== 0) sheet.revealRow(to.row);
  if (step.column !== 0) sheet.revealColumn(to.column);
}

function obey(sheet: Sheet, command: Command): void {
  const { selection } = sheet.state;
  if (!selection) return;
  const { active } = selection;
  switch (command.name) {
    case 'move':
      sheet.goTo(stepped(active, command.step, sheet.size));
      break;
    case 'extend':
      extendBy(sheet, command.step);
      break;
    case 'widen':
      sheet.select(widened(selection, command.over, sheet.size));
      break;
    case 'collapse':
      sheet.select(selectionAt(active));
      break;
    case 'edit':
      void sheet.edit();
      break;
    case 'type':
      sheet.type();
      break;
    case 'clear':
      clearCells(sheet);
      break;
    case 'fillDown':
      fillDown(sheet);
      break;
    case 'cellMenu':
      sheet.reveal(active);
      sheet.openCellMenu(sheet.elementAt(active)?.getBoundingClientRect());
      break;
    case 'columnMenu':
      sheet.openColumnMenu(active.column);
  }
}

function onKeyDown(sheet: Sheet, element: HTMLElement, event: KeyboardEvent): void {
  const heading = headingOf(sheet, event.target);
  if (heading !== undefined) {
    const { key, altKey } = event;
    if (!(opensMenu(event) || key === 'Enter' || key === ' ' || (key === 'ArrowDown' && altKey)))
      return;
    take(event);
    sheet.openColumnMenu(heading);
    return;
  }
  sheet.followFocus();
  const pageRows = Math.max(1, Math.floor(element.clientHeight / ROW_PIXELS) - 2);
  const command = commandOf(event, pageRows, event.target !== element);
  if (!command) return;
  // The key that opens the editor goes on to write its character there.
  if (command.name === 'type') event.stopPropagation();
  else take(event);
  obey(sheet, command);
}

/** Extends the selection until the button is released, and scrolls while the pointer is outside. */
function followDrag(sheet: Sheet, element: HTMLElement): void {
  const controller = new AbortController();
  const { signal } = controller;
  let step: Place | undefined;
  const timer = setInterval(() => step && extendBy(sheet, step), DRAG_SCROLL_MS);
  function stop(): void {
    clearInterval(timer);
    controller.abort();
  }
  function onMove({ clientX, clientY, buttons }: MouseEvent): void {
    if (buttons === 0) {
      stop();
      return;
    }
    const place = placeOf(sheet, document.elementFromPoint(clientX, clientY));
    const { left, right, bottom } = element.getBoundingClientRect();
    const top = sheet.headingAt(LINE_NUMBERS)?.getBoundingClientRect().bottom ?? 0;
    const beyond = Math.max(0, clientY - bottom) + Math.min(0, clientY - top);
    const row = Math.sign(beyond) * Math.ceil(Math.abs(beyond) / ROW_PIXELS);
    const column = Number(clientX > right) - Number(clientX < left);
    step = row !== 0 || column !== 0 ? { row, column } : undefined;
    if (place) extendTo(sheet, place);
  }
  addEventListener('mousemove', onMove, { signal });
  addEventListener('mouseup', stop, { signal });
}

function onMouseDown(sheet: Sheet, element: HTMLElement, event: MouseEvent): void {
  const place = placeOf(sheet, event.target);
  if (!place) return;
  const { bounds } = sheet;
  const keepsRange =
    event.button !== 0 && bounds && holds(bounds, { ...place, column: Math.max(0, place.column) });
  // The grid would move its focus, and with it the selection, after the event.
  take(event);
  if (event.shiftKey && bounds) extendTo(sheet, place);
  else if (keepsRange && sheet.state.selection)
    sheet.select({ ...sheet.state.selection, active: place });
  else sheet.select(selectionAt(place));
  sheet.focus();
  if (event.button === 0) followDrag(sheet, element);
}

function onContextMenu(sheet: Sheet, event: MouseEvent): void {
  const anchor = { left: event.clientX, top: event.clientY, width: 0, height: 0 };
  const heading = headingOf(sheet, event.target);
  const place = placeOf(sheet, event.target);
  if (heading === undefined && !place) return;
  take(event);
  if (heading !== undefined) {
    sheet.openColumnMenu(heading, anchor);
    return;
  }
  // A long press has no mousedown before it.
  if (place && !isSamePlace(place, sheet.state.selection?.active)) sheet.goTo(place);
  sheet.openCellMenu(anchor);
}

/** A plain click on a heading is left to the grid, which tells it from the end of a drag. */
function onHeadingClick(sheet: Sheet, event: MouseEvent): void {
  const column = headingOf(sheet, event.target);
  const { selection } = sheet.state;
  const isOn = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  if (column === undefined || isOn('button')) return;
  const own = sheet.table.columns[column];
  if (isOn('.ag-header-cell-resize')) {
    take(event);
  } else if (event.shiftKey && selection) {
    take(event);
    sheet.select(widened({ ...selection, to: { row: 0, column } }, 'rows', sheet.size));
    sheet.focus();
  } else if (event.detail === 2 && own?.cell !== undefined) {
    take(event);
    sheet.session.navigation.set({ dialog: 'rename', subject: { column: own.name } });
  }
}

/** Returns a function that stops listening. */
export function listenToGrid(sheet: Sheet, element: HTMLElement): () => void {
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  let isSecondTap = false;
  keepFocusIn(element, () => sheet.focus(), controller.signal);
  element.addEventListener('keydown', (event) => onKeyDown(sheet, element, event), options);
  element.addEventListener('mousedown', (event) => onMouseDown(sheet, element, event), options);
  element.addEventListener('contextmenu', (event) => onContextMenu(sheet, event), options);
  element.addEventListener(
    'pointerdown',
    (event) => {
      const place = placeOf(sheet, event.target);
      const isMouse = event.pointerType === 'mouse';
      isSecondTap = !isMouse && isSamePlace(place, sheet.state.selection?.active);
      // The grid would focus this cell, and a Shift-click would then scroll back to the active one.
      if (isMouse && place) event.stopPropagation();
    },
    options,
  );
  element.addEventListener(
    'click',
    (event) => {
      if (!placeOf(sheet, event.target)) onHeadingClick(sheet, event);
      else if (isSecondTap || event.detail === 2) void sheet.edit();
    },
    options,
  );

  // Browsers differ in which element gets these, so the focus decides.
  function onClipboard(event: ClipboardEvent): void {
    const { clipboardData: data, type } = event;
    if (!data || !element.contains(document.activeElement)) return;
    if (type === 'paste' && !data.types.includes('text/plain')) return;
    take(event);
    sheet.followFocus();
    if (type === 'paste') pasteCells(sheet, data.getData('text/plain'));
    else if (type === 'cut') cutCells(sheet, data);
    else copyCells(sheet, data);
  }
  for (const type of ['copy', 'cut', 'paste'] as const)
    document.addEventListener(type, onClipboard, options);
  return () => controller.abort();
}
