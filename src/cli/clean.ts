import { toUtf8 } from '../core/base/bytes';
import { MiB } from '../core/base/limits';
import type { Scratch, Sink } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';
import type { Notice } from '../core/base/table';
import type { JobInput } from '../core/execute/job';
import { problemNotice, questionNotice } from '../core/explain/notices';
import { reportOf } from '../core/explain/report';
import { recipeToSave, summarize, type Summary } from '../core/explain/summary';
import { describeLedger } from '../core/ledger/ledger';
import type { JobResult } from '../core/ledger/result';
import { formatRecipe } from '../core/recipe/recipe';
import { formatOf } from '../core/write';
import { REJECTS_HEADER } from '../core/write/rejects';
import { assertKeepsArchives, tablePaths } from './archives';
import { type Errand, isSameFile, planErrands } from './destinations';
import type { CleanFlags } from './flags';
import { withJob } from './run-job';
import { jobSettings } from './settings';
import { Comparison, nowhere, openTarget, stdout, type Target, writeText } from './sink';
import { Exit, log, logNotice, logRefusal } from './terminal';

/** A wide file can have thousands of groups; the report lists them all. */
const MOST_LOGGED_PROBLEMS = 50;

interface Run {
  flags: CleanFlags;
  settings: Omit<JobInput, 'files'>;
  /** Messages name their file. */
  namesFiles: boolean;
  rejects?: Target;
  reports: object[];
  firstSummary?: Summary;
}

function logSummary(
  summary: Summary,
  { reasoning: { pipeline } }: JobResult,
  errand: Errand,
  { namesFiles }: Run,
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
  const only = errand.inputs.length === 1 ? errand.inputs[0] : undefined;
  for (const level of ['note', 'warning', 'error']) {
    for (const notice of notices.filter((own) => own.level === level)) {
      const file = notice.file ?? only;
      logNotice({ ...notice, file: namesFiles || file !== only ? file : undefined });
    }
  }
}

/** Holds one errand's rejects, which a second pass may take back, until they join the shared file. */
async function heldRejects(
  scratch: Scratch,
): Promise<Sink & { moveTo(sink?: Sink): Promise<void> }> {
  let file = await scratch.create();
  let size = 0;
  return {
    write(bytes) {
      size += bytes.length;
      return file.append(bytes);
    },
    async reset() {
      await file.remove();
      file = await scratch.create();
      size = 0;
    },
    async moveTo(sink) {
      for (let at = REJECTS_HEADER.length; sink && at < size; at += MiB)
        await sink.write(await file.read(at, Math.min(size, at + MiB)));
      await file.remove();
    },
  };
}

async function runErrand(errand: Errand, run: Run): Promise<number> {
  const { flags, settings } = run;
  if (errand.obstacle) throw new Refusal('settings', errand.obstacle);
  return withJob(errand.inputs, settings, async (job, [first]) => {
    const comparison = flags.check && first ? new Comparison(first.source) : undefined;
    const unwritten = comparison ?? (flags.dryRun ? nowhere : undefined);
    const output =
      unwritten ?? (errand.output === undefined ? stdout : await openTarget(errand.output));
    if (output === stdout && process.stdout.isTTY && formatOf(settings.recipe.output).pack) {
      throw new Refusal('settings', 'This format is not text. Write it to a file with -o FILE.');
    }
    try {
      const rejects = run.rejects && (await heldRejects(settings.environment.scratch));
      const result = await job.run({ output, rejects, totals: flags.report !== undefined });
      await rejects?.moveTo(run.rejects);
      const summary = summarize(result);
      run.firstSummary ??= summary;
      if (flags.report !== undefined) run.reports.push(reportOf(result));
      logSummary(summary, result, errand, run);

      const hasRejects = summary.ledger.rejected > 0;
      let obstacle =
        comparison?.isSame() === false ? 'Cleaning would change this file.' : undefined;
      for (const input of hasRejects && !run.rejects && !unwritten ? errand.inputs : []) {
        if (await isSameFile(input, errand.output ?? ''))
          obstacle =
            'The file is left as it was, because its rejected rows would be lost. Add --rejects FILE.';
      }
      if (obstacle) logNotice({ level: 'error', file: errand.inputs[0], message: obstacle });
      else await output.commit();
      log(
        (run.namesFiles && errand.inputs.length === 1 ? `${errand.inputs.join()}: ` : '') +
          describeLedger(summary.ledger),
      );
      return hasRejects || obstacle ? Exit.badData : Exit.done;
    } finally {
      await output.discard();
    }
  });
}

export async function clean(paths: string[], flags: CleanFlags): Promise<number> {
  const settings = await jobSettings(flags, paths);
  const inputs = await tablePaths(paths, settings.environment.scratch);
  await assertKeepsArchives(inputs, flags);
  const errands = await planErrands(inputs, flags, settings.recipe.output);
  const rejects = flags.rejects === undefined ? undefined : await openTarget(flags.rejects);
  await rejects?.write(toUtf8(REJECTS_HEADER));
  const run: Run = { flags, settings, namesFiles: inputs.length > 1, rejects, reports: [] };
  let exit: number = Exit.done;
  for (const errand of errands) {
    const [only, second] = errand.inputs;
    const code = await runErrand(errand, run).catch((error: unknown) =>
      logRefusal(error, second === undefined ? only : undefined),
    );
    exit = Math.max(exit, code);
  }
  if (!run.firstSummary) return exit;
  await rejects?.commit();
  if (flags.report !== undefined) {
    await writeText(
      flags.report,
      `${JSON.stringify(errands.length > 1 ? run.reports : run.reports[0], null, 2)}\n`,
    );
  }
  if (flags.saveRecipe !== undefined)
    await writeText(
      flags.saveRecipe,
      formatRecipe(recipeToSave(settings.recipe, run.firstSummary)),
    );
  return exit;
}
