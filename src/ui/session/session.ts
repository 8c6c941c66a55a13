import { toRefusal } from '../../core/base/refusal';
import { readSettingsText } from '../../core/recipe/json-file';
import { emptyRecipe, hasChoices, parseRecipe, type Recipe } from '../../core/recipe/recipe';
import type { DownloadKind } from '../../core/workspace/downloads';
import type { Snapshot } from '../../core/workspace/workspace';
import type { OpenFile } from '../../worker/engine';
import { fileSource } from '../../worker/file-source';
import { saveFile } from '../controls/files';
import { type Bridge, takeBridge } from './bridge';
import { changedLine } from './changed-line';
import { changedRecipe } from './changed-recipe';
import { asOpenFile, sortedFiles, withArchivesOpened } from './given-files';
import { keepWork, outlastsEdits, ownFiles, withHandwork, withKeptWork } from './kept-work';
import { pickTarget } from './save-picker';
import { savedMessage } from './saved-message';
import { FIRST_NAVIGATION, isChecked, type Message, NO_FILES, type SessionState } from './state';
import { Store } from './store';
import { offersFor } from './stored-recipes';
import { tabStore } from './tab-store';

const MOST_UNDO_STEPS = 200;
/** How long the check waits for a preview's rows, which a view without a grid never shows. */
const MOST_PREVIEW_MS = 800;

/** The open files, the recipe and its history, and the worker's latest answer. */
export class Session extends Store<SessionState> {
  readonly navigation = new Store(FIRST_NAVIGATION);
  /** The widths that the user has given columns, in pixels. */
  readonly widths = new Map<string, number>();
  private liveBridge: Bridge | undefined;
  /** Work that is about to change the recipe. A download waits for it. */
  private readonly chores = new Set<Promise<unknown>>();
  private refreshing = new AbortController();
  private downloading = new AbortController();
  /** The first answer about new files decides which earlier work is restored or offered. */
  private isFresh = false;
  private endPreview: (() => void) | undefined;

  constructor(private readonly connect: () => Bridge = takeBridge) {
    super({ ...NO_FILES, recipe: emptyRecipe(), attachments: 0 });
  }

  get bridge(): Bridge {
    return this.liveBridge ?? this.startWorker();
  }

  /** Takes a drop or a paste. Where that would displace a table, the user is asked first. */
  async receive(given: File[]): Promise<void> {
    const { tables } = await sortedFiles(given);
    if (tables.length > 0 && this.state.snapshot?.summary.columns.length)
      this.navigation.set({ dialog: 'incoming', subject: { files: given } });
    else await this.open(given);
  }

  /** Opens tables with a fresh recipe, or with this one. A recipe file among them, or alone, is applied. */
  async open(given: readonly File[], settings?: Recipe): Promise<void> {
    const { tables, recipeFile } = await sortedFiles(given);
    await Promise.all(this.chores);
    if (tables.length > 0) {
      // A recipe that was dropped before any table waits for it.
      const recipe = settings ?? (this.state.files.length > 0 ? emptyRecipe() : this.state.recipe);
      // A worker that has not answered yet may be deep in a workbook, and deaf to a cancel.
      if (this.state.checking && !this.state.snapshot) this.dropWorker();
      this.set({ ...NO_FILES, recipe });
      this.widths.clear();
      this.useFiles(tables);
    }
    if (recipeFile) await this.loadRecipe(recipeFile);
  }

  /** Merges further tables with the open ones. */
  async add(given: readonly File[]): Promise<void> {
    const { tables, recipeFile } = await sortedFiles(given);
    if (tables.length > 0) this.useFiles([...this.state.files, ...tables]);
    if (recipeFile) await this.loadRecipe(recipeFile);
  }

  /** Changes the files, and keeps the recipe. */
  useFiles(given: readonly (File | OpenFile)[]): void {
    const files = given.map(asOpenFile);
    this.downloading.abort();
    this.navigation.set(FIRST_NAVIGATION);
    this.set({ files });
    this.isFresh = true;
    this.bridge.tell((engine) => engine.open(files));
    void this.refresh();
    void withArchivesOpened(files, this.bridge).then((tables) => {
      if (tables && files === this.state.files) this.useFiles(tables);
    });
  }

  /** One step of undo. A change that makes the recipe invalid is refused with a message. */
  change(edit: (recipe: Recipe) => Recipe): void {
    const { recipe, past } = this.state;
    try {
      const next = changedRecipe(recipe, edit);
      if (next !== recipe) this.useRecipe(next, [...past, recipe].slice(-MOST_UNDO_STEPS), []);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Takes the settings of a stored recipe, and keeps the edits and removed rows of the open files. */
  apply(recipe: Recipe): void {
    const fingerprints = this.state.snapshot?.fingerprints ?? [];
    this.change((current) => withHandwork(recipe, ownFiles(current, fingerprints)));
  }

  undo(): void {
    const { past, recipe, future } = this.state;
    const previous = past.at(-1);
    if (previous) this.returnTo(previous, past.slice(0, -1), [recipe, ...future]);
  }

  redo(): void {
    const { past, recipe, future } = this.state;
    if (future[0]) this.returnTo(future[0], [...past, recipe], future.slice(1));
  }

  async loadRecipe(file: File): Promise<void> {
    await this.attempt(async () => {
      this.apply(parseRecipe(await readSettingsText(fileSource(file))));
    });
  }

  attach(name: string, file: File): void {
    tabStore.attached.set(name, file);
    this.bridge.tell((engine) => engine.attach(name, file));
    this.set({ attachments: this.state.attachments + 1 });
    void this.refresh();
  }

  /** Previews the recipe at once, and then checks every row. */
  async refresh(): Promise<void> {
    const { recipe, files } = this.state;
    this.refreshing.abort();
    if (files.length === 0) return;
    const { signal } = (this.refreshing = new AbortController());
    this.set({ checking: { activity: 'reading', fraction: 0 }, refusal: undefined });
    try {
      if (this.isFresh || !outlastsEdits(this.state)) {
        const preview = await this.bridge.run({ signal }, (engine, task) =>
          engine.preview(task, recipe),
        );
        if (this.isFresh && this.restoreWork(preview)) return;
        this.show(preview, recipe);
        if (!preview.summary.isComplete) await this.previewShown();
      }
      if (!isChecked(this.state) && !this.state.downloading) {
        const checked = await this.bridge.run(
          {
            signal,
            onProgress: (checking) =>
              signal.aborted ||
              this.set({ checking, counts: checking.counts ?? this.state.counts }),
          },
          (engine, task) => engine.check(task, recipe),
        );
        this.show(checked, recipe);
      }
    } catch (error) {
      if (!signal.aborted) this.set({ refusal: toRefusal(error) });
    }
    if (!signal.aborted) this.set({ checking: undefined });
  }

  /** The grid says when it has drawn rows. */
  onRowsShown(): void {
    this.endPreview?.();
  }

  async download(kind: DownloadKind): Promise<void> {
    if (this.chores.size > 0) await Promise.all(this.chores);
    const { recipe, snapshot, files, downloading } = this.state;
    const picked = downloading ? 'declined' : await pickTarget(kind, files, recipe);
    if (picked === 'declined' || this.state.downloading) return;
    // A download checks every row itself, and should have the machine to itself.
    if (snapshot?.recipe === recipe || outlastsEdits(this.state)) this.stopChecking();
    const { signal } = (this.downloading = new AbortController());
    this.set({ downloading: { activity: 'writing', fraction: 0 }, message: undefined });
    try {
      const { blob, ...saved } = await this.bridge.run(
        { signal, onProgress: (progress) => this.set({ downloading: progress }) },
        (engine, task) => engine.download(task, kind, recipe, picked),
      );
      if (blob) saveFile(saved.name, blob);
      this.set({ message: savedMessage(kind, saved, this.state.snapshot?.summary.notices) });
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
    this.set({ downloading: undefined });
    const needsCheck = !isChecked(this.state) && !this.state.checking && !this.state.refusal;
    if (needsCheck && files === this.state.files) void this.refresh();
  }

  /** Stops the download if there is one, and else the check. */
  cancel(): void {
    if (this.state.downloading) this.downloading.abort();
    else this.stopChecking();
  }

  say(tone: Message['tone'], text: string): void {
    this.set({ message: { tone, text } });
  }

  /** Runs some work, and shows why if it fails. */
  async attempt(work: () => unknown): Promise<void> {
    const chore = new Promise((resolve) => resolve(work())).catch((error: unknown) =>
      this.fail(error),
    );
    this.chores.add(chore);
    await chore;
    this.chores.delete(chore);
  }

  /** Stops all work, and frees the worker. */
  close(): void {
    this.refreshing.abort();
    this.downloading.abort();
    this.dropWorker();
  }

  /** The check takes every core, and would slow the first rows. */
  private previewShown(): Promise<void> {
    return new Promise((resolve) => {
      this.endPreview = resolve;
      setTimeout(resolve, MOST_PREVIEW_MS);
    });
  }

  private fail(error: unknown): void {
    const refusal = toRefusal(error);
    const { code, message, file } = refusal;
    // It holds until the file is opened again, so it gets the banner that offers that.
    if (code === 'changed' && this.state.files.some((own) => own.file.name === file))
      this.set({ refusal });
    else if (code !== 'cancelled') this.say('error', message);
  }

  private stopChecking(): void {
    this.refreshing.abort();
    this.set({ checking: undefined });
  }

  private useRecipe(recipe: Recipe, past: Recipe[], future: Recipe[]): void {
    const { snapshot } = this.state;
    this.set({ recipe, past, future, offers: [], message: undefined });
    if (snapshot) keepWork(recipe, snapshot);
    void this.refresh();
  }

  /** An edit that is undone out of sight would be lost unnoticed, so the grid shows its row. */
  private returnTo(recipe: Recipe, past: Recipe[], future: Recipe[]): void {
    const changed = changedLine(
      [this.state.recipe, recipe],
      this.state.snapshot?.fingerprints ?? [],
    );
    this.useRecipe(recipe, past, future);
    if (changed) this.navigation.set({ target: { ...changed, isGlance: true } });
  }

  private show(snapshot: Snapshot, recipe: Recipe): void {
    this.set({ snapshot: { ...snapshot, recipe }, counts: snapshot.counts });
    if (hasChoices(recipe)) keepWork(recipe, snapshot);
  }

  /** Returns whether the recipe was replaced. */
  private restoreWork(preview: Snapshot): boolean {
    const { recipe } = this.state;
    const kept = withKeptWork(recipe, preview);
    this.isFresh = false;
    if (kept) this.change(() => kept.recipe);
    const isRestored = this.state.recipe !== recipe;
    if (isRestored) this.set({ message: kept?.message });
    else if (!hasChoices(recipe)) this.set({ offers: offersFor(preview) });
    return isRestored;
  }

  private dropWorker(): void {
    const bridge = this.liveBridge;
    this.liveBridge = undefined;
    bridge?.stop();
  }

  private startWorker(): Bridge {
    const bridge = (this.liveBridge = this.connect());
    bridge.tell((engine) => engine.open(this.state.files));
    for (const [name, file] of tabStore.attached)
      bridge.tell((engine) => engine.attach(name, file));
    void bridge.ended.then((refusal) => {
      if (this.liveBridge !== bridge) return;
      this.liveBridge = undefined;
      this.set({ refusal, checking: undefined, snapshot: undefined });
    });
    return bridge;
  }
}
