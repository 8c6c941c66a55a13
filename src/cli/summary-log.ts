import type { Notice } from '../core/base/table';
import { problemNotice, questionNotice } from '../core/explain/notices';
import type { Summary } from '../core/explain/summary';
import type { JobResult } from '../core/ledger/result';
import { logNotice } from './terminal';

/** A wide file can have thousands of groups; the report lists them all. */
const MOST_LOGGED_PROBLEMS = 50;

/** Notes first, then warnings, then errors. With `namesFiles`, every message names its file. */
export function logSummary(
  summary: Summary,
  { reasoning: { pipeline } }: JobResult,
  inputs: readonly string[],
  namesFiles: boolean,
): void {
  const { files, problems } = summary;
  const note = (message: string, file?: string): Notice => ({ level: 'note', message, file });
  const unlogged = problems.length - MOST_LOGGED_PROBLEMS;
  const notices: Notice[] = [
    ...summary.changes.map((change) => note(change)),
    ...summary.notices,
    ...files.flatMap(({ name, questions }) =>
      questions.map((question) => questionNotice(question, name)),
    ),
    ...problems.slice(0, MOST_LOGGED_PROBLEMS).map((group) => problemNotice(group, pipeline)),
    ...(unlogged > 0
      ? [
          {
            level: 'warning',
            message: `${unlogged} more kinds of problem; --report lists them all.`,
          } as const,
        ]
      : []),
  ];
  const only = inputs.length === 1 ? inputs[0] : undefined;
  for (const level of ['note', 'warning', 'error']) {
    for (const notice of notices.filter((own) => own.level === level)) {
      const file = notice.file ?? only;
      logNotice({ ...notice, file: namesFiles || file !== only ? file : undefined });
    }
  }
}
