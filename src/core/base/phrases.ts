/** Wording helpers for messages. None depends on the machine's locale. */

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** Runtimes copy a part of a text that is shorter than this, and only point to a longer one. */
const SHORTEST_SLICE = 13;

/** A short copy. A slice alone would keep the whole block that it came from in memory. */
export function excerpt(text: string, length = 80): string {
  if (text.length < SHORTEST_SLICE && text.length <= length) return text;
  const characters = Array.from(text.slice(0, 2 * length + 2));
  return characters.slice(0, length).join('') + (characters.length > length ? '…' : '');
}

export function quoted(text: string): string {
  return `"${excerpt(text, 60)}"`;
}

/** "a, b and c", cut after `most` items. */
export function listOf(items: readonly string[], most = 5, conjunction = 'and'): string {
  const shown =
    items.length > most + 1
      ? [...items.slice(0, most), `${formatCount(items.length - most)} more`]
      : [...items];
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} ${conjunction} ${last}` : last;
}

/** The file is named only where a job has several. */
export function placeOf(line: number, file: string | undefined): string {
  return `line ${formatCount(line)}${file === undefined ? '' : ` of ${file}`}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
