import { toUtf8 } from '../core/base/bytes';
import { capitalized } from '../core/base/phrases';
import { toRefusal } from '../core/base/refusal';
import { problemNotice } from '../core/explain/notices';
import { inspectionJson } from '../core/explain/report';
import { summarize } from '../core/explain/summary';
import { describeLedger } from '../core/ledger/ledger';
import type { JobResult } from '../core/ledger/result';
import { suggest, type Suggestion } from '../core/suggest/suggest';
import { tablePaths } from './archives';
import type { ReadFlags } from './flags';
import { withJob } from './run-job';
import { jobSettings } from './settings';
import { stdout } from './sink';
import { Exit, logRefusal, printable } from './terminal';

function describe(result: JobResult, suggestions: readonly Suggestion[]): string[] {
  const { files, columns, notices, problems, ledger } = summarize(result);
  const [file] = files;
  if (!file) return [];
  const entry = (label: string, text: string): string => `  ${label.padEnd(10)} ${text}`;
  const nameWidth = Math.min(30, Math.max(...columns.map(({ settings }) => settings.name.length)));
  return [
    files.map(({ name }) => name).join(', '),
    ...file.findings.flatMap(({ subject, value, evidence }) => [
      entry(capitalized(subject), value),
      entry('', evidence),
    ]),
    ...columns.map(({ settings, type, sources }, at) => {
      const examples = file.examples[sources[0]?.[0] ?? -1] ?? [];
      return entry(
        at === 0 ? 'Columns' : '',
        `${settings.name.padEnd(nameWidth)}  ${type.padEnd(8)}  ${examples.slice(0, 2).join(' | ')}`,
      );
    }),
    ...files
      .flatMap(({ questions }) => questions)
      .map(({ text, meanwhile }) => entry('Question', `${text} ${meanwhile}`)),
    ...[
      ...notices,
      ...problems.map((group) => problemNotice(group, result.reasoning.pipeline)),
    ].map(({ level, message }) => entry(capitalized(level), message)),
    ...suggestions.map(({ text }) => entry('Suggestion', text)),
    entry('Records', describeLedger(ledger)),
  ];
}

export async function inspect(
  paths: string[],
  flags: ReadFlags & { json?: boolean },
): Promise<number> {
  const settings = await jobSettings(flags);
  let exit: number = Exit.done;
  for (const path of await tablePaths(paths, settings.environment.scratch)) {
    let lines: string[];
    try {
      const [result, suggestions] = await withJob(
        [path],
        settings,
        async (job, files) =>
          [await job.run({ isLenient: true }), await suggest({ ...settings, files })] as const,
      );
      lines = flags.json
        ? [JSON.stringify(inspectionJson(summarize(result), suggestions))]
        : describe(result, suggestions).map(printable);
    } catch (error) {
      exit = Exit.failed;
      logRefusal(error, path);
      lines = flags.json ? [JSON.stringify({ file: path, error: toRefusal(error).message })] : [];
    }
    await stdout.write(toUtf8(lines.map((line) => `${line.trimEnd()}\n`).join('')));
  }
  return exit;
}
