/**
 * The grid removes the cells that leave its sight, and the focus would go with them. This calls
 * `restore` after each redraw that leaves the keyboard with no cell, until the user goes elsewhere.
 */
export function keepFocusIn(element: HTMLElement, restore: () => void, signal: AbortSignal): void {
  let isInside = false;
  for (const type of ['focusin', 'pointerdown'] as const)
    document.addEventListener(
      type,
      (event) => (isInside = event.composedPath().includes(element)),
      { signal, capture: true },
    );
  const observer = new MutationObserver(() => {
    const { activeElement, body } = document;
    if (isInside && (activeElement === body || activeElement === element)) restore();
  });
  observer.observe(element, { childList: true, subtree: true });
  signal.addEventListener('abort', () => observer.disconnect());
}
