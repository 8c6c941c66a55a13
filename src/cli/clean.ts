import { toUtf8 } from '../core/base/bytes';
import { Refusal } from '../core/base/refusal';
import type { JobInput } from '../core/execute/job';
import { reportOf } from '../core/explain/report';
import { recipeToSave, summarize, type Summary } from '../core/explain/summary';
import { describeLedger } from '../core/ledger/ledger';
import type { JobResult } from '../core/ledger/result';
import { formatRecipe } from '../core/recipe/recipe';
import { formatOf, type OutputSettings } from '../core/write';
import { isNameTrue } from '../core/write/output-name';
import { REJECTS_HEADER } from '../core/write/rejects';
import { tablePaths } from './archives';
import { type Errand, planErrands } from './destinations';
import type { CleanFlags } from './flags';
import { unchosenContent } from './losses';
import type { Target } from './replacement';
import { withJob } from './run-job';
import { jobSettings } from './settings';
import { Comparison, hold, nowhere, openTarget, stdout } from './sink';
import { logSummary } from './summary-log';
import { Exit, log, logNotice, logRefusal, warn } from './terminal';

interface Run {
  flags: CleanFlags;
  settings: Omit<JobInput, 'files'>;
  /** Messages name their file. */
  namesFiles: boolean;
  rejects?: Target;
  reports: object[];
  firstSummary?: Summary;
}

/** Why an output that is finished is not put in its place. */
interface Obstacle {
  file?: string;
  message: string;
  exit: number;
}

/** What replacing the errand's inputs would destroy without the user's word. */
function lossOf(
  { replaces }: Errand,
  summary: Summary,
  { reasoning }: JobResult,
  run: Run,
): Obstacle | undefined {
  for (const [at, file] of summary.files.entries()) {
    const content =
      replaces.includes(file.name) && unchosenContent(file, reasoning.files[at]?.read ?? {});
    if (!content) continue;
    const message = `The file is left as it was, because ${content.lost} would be lost. Write elsewhere, or choose what to keep with ${content.flag}.`;
    return { file: file.name, message, exit: Exit.failed };
  }
  if (replaces.length === 0 || summary.ledger.rejected === 0 || run.rejects) return undefined;
  const message =
    'The file is left as it was, because its rejected rows would be lost. Add --rejects FILE.';
  return { file: replaces[0], message, exit: Exit.badData };
}

async function runErrand(errand: Errand, run: Run): Promise<number> {
  const { flags } = run;
  if (errand.obstacle) throw new Refusal('settings', errand.obstacle);
  const recipe = { ...run.settings.recipe, output: errand.settings };
  const { scratch } = run.settings.environment;
  return withJob(errand.inputs, { ...run.settings, recipe }, async (job, [first]) => {
    const comparison = flags.check && first ? new Comparison(first.source) : undefined;
    const path = flags.dryRun ? undefined : errand.output;
    const output = path === undefined ? (comparison ?? nowhere) : await openTarget(path);
    if (output === stdout && process.stdout.isTTY && formatOf(recipe.output).pack) {
      throw new Refusal('settings', 'This format is not text. Write it to a file with -o FILE.');
    }
    try {
      // A pipe cannot take anything back, and strict mode may stop at the very last row.
      const held = recipe.strict && !output.reset ? await hold(scratch) : undefined;
      const rejects = run.rejects && (await hold(scratch));
      const totals = flags.report !== undefined;
      const result = await job.run({ output: held ?? output, rejects, totals });
      await rejects?.moveTo(run.rejects ?? nowhere, REJECTS_HEADER.length);
      await held?.moveTo(output);
      const summary = summarize(result);
      run.firstSummary ??= summary;
      if (totals) run.reports.push(reportOf(result));
      logSummary(summary, result, errand.inputs, run.namesFiles);

      let obstacle = path === undefined ? undefined : lossOf(errand, summary, result, run);
      if (comparison?.isSame() === false)
        obstacle = {
          file: errand.inputs[0],
          message: 'Cleaning would change this file.',
          exit: Exit.badData,
        };
      const hasRejects = summary.ledger.rejected > 0;
      if (obstacle) {
        logNotice({ level: 'error', file: obstacle.file, message: obstacle.message });
      } else {
        // The input is the only other copy of its rows, so they reach the disk before it goes.
        if (errand.replaces.length > 0 && hasRejects) await run.rejects?.secure();
        if (errand.replaces.length > 0) await output.secure();
        await output.commit();
      }
      log(
        (run.namesFiles && errand.inputs.length === 1 ? `${errand.inputs.join()}: ` : '') +
          describeLedger(summary.ledger),
      );
      return obstacle?.exit ?? (hasRejects ? Exit.badData : Exit.done);
    } finally {
      await output.discard();
    }
  });
}

/** Flags can ask for content that a file's name belies. They are obeyed, with a warning. */
function checkNames(
  flags: CleanFlags,
  [errand]: readonly Errand[],
  isStrict: boolean | undefined,
): void {
  const contents: [path: string | undefined, content: OutputSettings][] = [
    [flags.output, errand?.settings ?? {}],
    [flags.rejects, {}],
    [flags.report, { format: 'json' }],
    [flags.saveRecipe, { format: 'json' }],
  ];
  for (const [path, content] of contents) {
    if (path === undefined || isNameTrue(path, content)) continue;
    const { label, extension } = formatOf(content);
    warn(
      path,
      `The file gets ${label}, which is not what its name says. End the name in .${extension}.`,
      isStrict,
    );
  }
}

async function finishWith(target: Target | undefined, text: () => string): Promise<void> {
  await target?.write(toUtf8(text()));
  await target?.commit();
}

export async function clean(paths: string[], flags: CleanFlags): Promise<number> {
  const settings = await jobSettings(flags, paths);
  const inputs = await tablePaths(paths, settings.environment.scratch);
  const errands = await planErrands(inputs, flags, settings.recipe);
  checkNames(flags, errands, settings.recipe.strict);
  // All are opened first, so that one which cannot be written stops the run before any change.
  const targets: (Target | undefined)[] = [];
  for (const path of [flags.rejects, flags.report, flags.saveRecipe])
    targets.push(path === undefined ? undefined : await openTarget(path));
  const [rejects, report, savedRecipe] = targets;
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
  const { firstSummary, reports } = run;
  if (!firstSummary) return exit;
  await rejects?.commit();
  await finishWith(
    report,
    () => `${JSON.stringify(errands.length > 1 ? reports : reports[0], null, 2)}\n`,
  );
  await finishWith(savedRecipe, () => formatRecipe(recipeToSave(settings.recipe, firstSummary)));
  return exit;
}
