import '../core/base/no-eval';
import * as Comlink from 'comlink';
import type { Source } from '../core/base/ports';
import { attempt, type Outcome, Refusal } from '../core/base/refusal';
import { type BlockTask, buffersOf, runBlockTask } from '../core/execute/block-runner';
import type { Control, Progress } from '../core/execute/environment';
import { readTable } from '../core/execute/read-table';
import { readTemplate } from '../core/execute/read-template';
import { listMembers, type Member, memberSource } from '../core/read/formats/archive';
import { InputFile } from '../core/read/input-file';
import type { Recipe } from '../core/recipe/recipe';
import { suggest } from '../core/suggest/suggest';
import { type DownloadKind, writeDownload } from '../core/workspace/downloads';
import type { ViewFilter } from '../core/workspace/pages';
import { tryRecipe } from '../core/workspace/trial';
import type { ViewCounts, ViewName } from '../core/workspace/views';
import { type Shown, Workspace } from '../core/workspace/workspace';
import { DownloadSink } from './download-sink';
import { browserEnvironment, urgently } from './environment';
import { fileSource } from './file-source';
import { assertUnchanged, watchFiles } from './file-watch';
import { holdLock } from './launch';
import { PickedFileSink } from './picked-file-sink';
import { storageFolder } from './storage';

/** The worker's face. Every call returns an outcome, because errors do not cross threads whole. */

export interface TaskProgress extends Progress {
  task: number;
  /** How many rows each view has so far. */
  counts?: ViewCounts;
}

/** A file that the user opened, or a table inside it. */
export interface OpenFile {
  name: string;
  size: number;
  file: File;
  member?: Member;
}

const PROGRESS_MS = 100;

const environment = browserEnvironment(import.meta.url);
const attached = new Map<string, InputFile>();
const tasks = new Map<number, AbortController>();
let workspace = new Workspace([], attached, environment);
/** The open files, and the second files by their names. */
const onDisk = { open: [] as File[], attached: new Map<string, File>() };
let listener: ((progress: TaskProgress) => unknown) | undefined;

function sourceOf({ file, member }: OpenFile): Source {
  const source = fileSource(file);
  return member ? memberSource(source, member, environment.scratch) : source;
}

/** The files that a job under this recipe reads. */
function filesOf({ rules, steps }: Recipe): File[] {
  const names = [...rules, ...steps].flatMap((stage) => ('file' in stage ? stage.file : []));
  return [...onDisk.open, ...names.flatMap((name) => onDisk.attached.get(name) ?? [])];
}

/** Runs a long call that the page can follow and cancel by its number. */
async function runTask<T>(
  task: number,
  work: (control: Control, onGrowth: (counts: ViewCounts) => void) => Promise<T>,
): Promise<Outcome<T>> {
  const controller = new AbortController();
  tasks.set(task, controller);
  let reportedAt = performance.now();
  let counts: ViewCounts | undefined;
  function onProgress(progress: Progress): void {
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    listener?.({ ...progress, task, counts });
  }
  const outcome = await attempt(() =>
    work({ signal: controller.signal, onProgress }, (grown) => (counts = grown)),
  );
  tasks.delete(task);
  // Whatever else went wrong after a cancel is a result of it.
  return controller.signal.aborted
    ? { refusal: { code: 'cancelled', message: 'Cancelled.' } }
    : outcome;
}

const engine = {
  holdLock,

  listen(own: (progress: TaskProgress) => unknown): void {
    listener = own;
    void storageFolder();
  },

  cancel(task: number): void {
    tasks.get(task)?.abort();
  },

  open(files: OpenFile[]): void {
    for (const controller of tasks.values()) controller.abort();
    void attempt(workspace.close.bind(workspace));
    onDisk.open = files.map(({ file }) => file);
    watchFiles(onDisk.open);
    workspace = new Workspace(files.map(sourceOf), attached, environment);
  },

  /** The tables in a zip archive. Undefined for any other file. */
  membersOf: (file: File) => attempt(() => listMembers(fileSource(file))),

  /** Makes a file available to the rules and steps that name it. */
  attach(name: string, file: File): void {
    void attached.get(name)?.close();
    onDisk.attached.set(name, file);
    watchFiles([file]);
    attached.set(name, new InputFile(fileSource(file), environment.scratch));
  },

  preview: (task: number, recipe: Recipe) =>
    runTask(task, (control) => workspace.preview(recipe, control)),
  check: (task: number, recipe: Recipe) =>
    runTask(task, (control, onGrowth) => workspace.check(recipe, control, onGrowth)),
  narrow: (task: number, view: ViewName, filter: ViewFilter) =>
    runTask(task, (control) => workspace.narrow(view, filter, control)),
  profile: (task: number, column: number) =>
    runTask(task, (control) => workspace.profile(column, control)),
  values: (task: number, column: string, recipe: Recipe | undefined) =>
    runTask(task, (control) => workspace.values(column, recipe, control)),
  emptyCounts: (task: number) => runTask(task, (control) => workspace.emptyCounts(control)),
  tryRecipe: (task: number, recipe: Recipe) =>
    runTask(task, (control) => tryRecipe(workspace.jobInput(recipe), control)),
  suggest: (task: number, recipe: Recipe) =>
    runTask(task, (control) => suggest(workspace.jobInput(recipe), control)),
  nextProblem: (task: number, view: Shown, from: number, direction: 1 | -1) =>
    runTask(task, (control) => workspace.nextProblem(view, from, direction, control)),
  indexOfLine: (task: number, view: Shown, file: number, line: number) =>
    runTask(task, (control) => workspace.indexOfLine(view, file, line, control)),

  /** With a file that the user has picked, the output goes there, and there is no blob. */
  download: (task: number, kind: DownloadKind, recipe: Recipe, picked?: FileSystemFileHandle) =>
    runTask(task, async (control) => {
      const sink = picked ? new PickedFileSink(picked) : new DownloadSink();
      try {
        const download = await writeDownload(kind, workspace.jobInput(recipe), sink, control);
        await assertUnchanged(filesOf(recipe), control.signal);
        if (control.signal?.aborted) throw new Refusal('cancelled', 'Cancelled.');
        const name = picked?.name ?? download.name;
        return { ...download, name, blob: await sink.finish(download.mimeType) };
      } catch (error) {
        await sink.reset();
        throw error;
      }
    }),

  rows: (view: Shown, start: number, end: number) =>
    urgently(attempt(() => workspace.rows(view, start, end))),
  outputText: () => urgently(attempt(() => workspace.outputText())),
  encodingChoices: (file: number) => attempt(() => workspace.encodingChoices(file)),
  sideColumns: (...request: Parameters<Workspace['sideColumns']>) =>
    attempt(() => workspace.sideColumns(...request)),
  readTemplate: (file: File) => attempt(() => readTemplate(fileSource(file), environment)),
  readTable: (file: File) => attempt(() => readTable(fileSource(file), environment)),

  async runBlock(task: BlockTask) {
    const outcome = await attempt(() => runBlockTask(task));
    return Comlink.transfer(outcome, 'value' in outcome ? buffersOf(outcome.value) : []);
  },
};

export type Engine = typeof engine;

Comlink.expose(engine);
