import { rmSync } from 'node:fs';
import { constants } from 'node:os';

/** Temporary files and folders, which are removed however the process ends. */
const paths = new Set<string>();

export function removeAtExit(path: string): void {
  paths.add(path);
}

export function keepAtExit(path: string): void {
  paths.delete(path);
}

export function watchExit(): void {
  process.on('exit', () => {
    for (const path of paths) rmSync(path, { recursive: true, force: true });
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}
