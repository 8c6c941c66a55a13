import { useEffect } from 'react';
import { useSession, useSessionState, useSummary } from '../session/context';

/** Counts each column's empty cells once the worker has nothing more pressing to do. */
export function useEmptyCounts(): void {
  const session = useSession();
  const summary = useSummary();
  const checking = useSessionState('checking');
  const isIdle = !(useSessionState('downloading') ?? checking);
  useEffect(() => {
    if (!isIdle || !summary.isComplete || session.state.empty?.summary === summary) return;
    const controller = new AbortController();
    session.bridge
      .run({ signal: controller.signal }, (engine, task) => engine.emptyCounts(task))
      .then(
        (counts) => {
          const byColumn = new Map(summary.output.map(({ name }, at) => [name, counts[at] ?? 0]));
          session.set({ empty: { summary, byColumn, rows: summary.ledger.written } });
        },
        // The headings then go without their bars, and the next request for rows reports the cause.
        () => undefined,
      );
    return () => controller.abort();
  }, [session, summary, isIdle]);
}
