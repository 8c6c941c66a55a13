/** Functions that run in the page, and so can use nothing from outside themselves. */

/** The middle of the element with this label or text, once it stands still and nothing covers it. */
export async function pointAt(selector, name) {
  const nameOf = (own) => own.ariaLabel ?? (own.querySelector('[slot=label]') ?? own).textContent;
  const element = [...document.querySelectorAll(selector)].find(
    (own) => nameOf(own).trim() === name && !own.disabled,
  );
  if (!element) return null;
  function middle() {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
  }
  const before = middle();
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const { x, y } = middle();
  const isStill = x === before.x && y === before.y;
  return isStill && element.contains(document.elementFromPoint(x, y)) ? { x, y } : null;
}

export function textsOf(selector) {
  return [...document.querySelectorAll(selector)].map((own) => own.value ?? own.textContent);
}

/** The rows in sight, each with its line number first. */
export function gridRows() {
  const rows = [];
  for (const cell of document.querySelectorAll('[role=gridcell]')) {
    const index = cell.closest('[row-index]').getAttribute('row-index');
    (rows[index] ??= [])[cell.ariaColIndex - 1] = cell.textContent;
  }
  return rows.filter(Boolean).map((row) => row.join('|'));
}

/** No driver can work the system's file dialog, so the app's input joins the page in its place. */
export function replaceFileDialog() {
  HTMLInputElement.prototype.click = function () {
    this.id = 'file-dialog';
    this.style.position = 'fixed';
    this.style.top = '0';
    this.addEventListener('change', () => this.remove());
    document.body.append(this);
  };
}

export function forgetSettings() {
  localStorage.clear();
  sessionStorage.clear();
}

export function recordErrors() {
  window.errors = [];
  addEventListener('error', ({ message }) => window.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)));
}

/** The size of each file in the origin private file system. Null where there is none. */
export async function storedSizes() {
  const root = await navigator.storage?.getDirectory?.().catch(() => undefined);
  if (!root) return null;
  const sizes = [];
  for await (const folder of root.values())
    for await (const entry of folder.values()) sizes.push((await entry.getFile()).size);
  return sizes;
}
