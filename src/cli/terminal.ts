import { capitalized } from '../core/base/phrases';
import { Refusal, toRefusal } from '../core/base/refusal';
import type { Notice } from '../core/base/table';
import type { Progress } from '../core/execute/environment';

export const Exit = { done: 0, badData: 1, failed: 2 } as const;

const BAR_WIDTH = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let drawnAt = Date.now();
let isDrawn = false;

/** A file's text must not move the cursor, or pose as another line of the log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) =>
    character < ' '
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

export function showProgress({ activity, fraction }: Progress): void {
  if (!process.stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  isDrawn = true;
  const part = Math.min(1, fraction || 0);
  const bar = '█'.repeat(Math.round(part * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`${CLEAR_LINE}${capitalized(activity)} ${bar} ${Math.floor(100 * part)}%`);
}

export function log(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

export function logNotice({ level, file, message }: Notice): void {
  log(`${level}: ${file === undefined ? '' : `${file}: `}${message}`);
}

/** A warning of the command line's own. Strict mode stops at it, as a job does at the core's. */
export function warn(file: string, message: string, isStrict: boolean | undefined): void {
  if (isStrict)
    throw new Refusal('strict', `Strict mode stopped at a warning. ${file}: ${message}`);
  logNotice({ level: 'warning', file, message });
}

/** Logs the error, and returns its exit code. */
export function logRefusal(error: unknown, file?: string): number {
  const { code, message } = toRefusal(error);
  logNotice({
    level: 'error',
    message,
    file: file !== undefined && message.includes(file) ? undefined : file,
  });
  return code === 'header' || code === 'strict' ? Exit.badData : Exit.failed;
}
