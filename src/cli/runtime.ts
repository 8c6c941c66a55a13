import { setFlagsFromString } from 'node:v8';

/** In bytecodes run. V8 starts from a fifteenth of this. */
const WORK_BEFORE_OPTIMIZING = 1_000_000;

/**
 * Node 20's V8 optimizes a function after so little work that it compiles much of the inspection,
 * which is over by then, and keeps the loops over a file's bytes waiting. Waiting longer saves a
 * tenth of a large conversion's time. Later versions have a quicker compiler, and no such flag.
 */
export function tuneRuntime(): void {
  if (process.versions.v8.startsWith('11.'))
    setFlagsFromString(`--interrupt-budget=${WORK_BEFORE_OPTIMIZING}`);
}
