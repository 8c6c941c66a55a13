import { plural } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { ColumnType, Notice } from '../base/table';
import type { ColumnGuess } from '../inspect/columns/column';
import type { CultureGuess } from '../inspect/columns/culture';
import { guessColumns } from '../inspect/columns/detect';
import { Cells } from '../inspect/columns/evidence';
import type { Inspection } from '../inspect/inspection';
import { Share } from '../inspect/statistics';
import type { ReadSettings } from '../read/settings';
import type { Recipe } from '../recipe/recipe';
import { impliedType } from '../steps/convert/open-type';
import { uniqueNames } from '../steps/names';
import type { StageContext } from '../steps/stage';
import { Kind, Trait } from '../values/kind';
import { withoutFolders } from '../write/output-name';
import { mergeTypes, spellingOf } from './column-type';
import { checkHeader, mapColumns, type MappedColumn, type SourceHeader } from './mapping';
import { Pipeline } from './pipeline';
import type { Plan, PlannedColumn } from './plan';
import { recall } from './recall';
import { checkTarget } from './target';

export interface FileReasoning {
  inspection: Inspection;
  read: ReadSettings;
  header: SourceHeader;
  guesses: ColumnGuess[];
  culture: CultureGuess;
}

export interface TargetReasoning extends MappedColumn {
  guessedType: ColumnType;
  /** The guesses about all its sources. */
  guesses: ColumnGuess[];
}

/** How the recipe and the inspections led to a plan. Everything that the user is told comes from it. */
export interface Reasoning {
  recipe: Recipe;
  plan: Plan;
  pipeline: Pipeline;
  files: FileReasoning[];
  /** Dropped columns too. */
  targets: TargetReasoning[];
  headerNotices: Notice[];
}

/** Without a header, only the cells show that the last column is none: the one before it is
 * no optional one, and no padding makes room for it. */
function hasOneEmptyColumn({ evidence, reading }: Inspection): boolean {
  const before = new Cells(evidence.at(-2));
  return before.except(Kind.empty).makeUp(Share.allButSlips, before) && !reading.dialect.padded;
}

function planFile(inspection: Inspection, read: ReadSettings, recipe: Recipe): FileReasoning {
  const { name, reading } = inspection;
  const { width, header } = reading.layout;

  if (read.names && read.names.length > width && width > 0) {
    throw new Refusal(
      'settings',
      `There are ${plural(read.names.length, 'name')}, but ${name} has ${plural(width, 'column')}. Take some names out, or check the delimiter.`,
    );
  }
  const spellings = Array.from(
    { length: width },
    (_, at) => read.names?.[at] ?? header?.[at] ?? '',
  );
  // A delimiter at the end of every line makes a last column without a name or a value.
  const isUnnamed = (at: number): boolean => (spellings.at(at) ?? '').trim() === '';
  const last = new Cells(inspection.evidence[width - 1]);
  const isUnused =
    last.of(Kind.empty).count === last.count && !(recipe.keepText && last.has(Trait.trimmed));
  if (
    width > 1 &&
    isUnnamed(-1) &&
    isUnused &&
    (header ? !isUnnamed(-2) : !recipe.keepText && hasOneEmptyColumn(inspection))
  )
    spellings.pop();
  const names = uniqueNames(spellings);
  const { columns: guesses, culture } = guessColumns(
    {
      evidence: inspection.evidence,
      glimpses: inspection.glimpses,
      names,
      delimiter: inspection.unpacked.format ? null : reading.dialect.delimiter,
      isTyped: inspection.unpacked.format !== undefined,
      remembered: recall(recipe, names),
    },
    read,
  );
  return {
    inspection,
    read,
    header: { file: name, names, spellings },
    guesses,
    culture,
  };
}

function planColumn(
  { settings, sources, guessedType, guesses }: TargetReasoning,
  files: FileReasoning[],
  keepText: boolean,
): PlannedColumn {
  const file = sources.findIndex((own) => own.length > 0);
  const { names = [], spellings = [] } = files[file]?.header ?? {};
  const index = sources[file]?.[0] ?? -1;
  const hasHeader = files[file]?.inspection.reading.layout.header !== null;
  const isVacant =
    !keepText &&
    !settings.type &&
    guessedType === 'text' &&
    guesses.every(({ isEmpty }) => isEmpty);
  const type = settings.type ?? (isVacant ? impliedType(settings) : undefined) ?? guessedType;
  return {
    type,
    isTypeOpen: (isVacant && type === 'text') || undefined,
    settings,
    spelling:
      keepText && hasHeader && names[index] === settings.name ? spellings[index] : undefined,
  };
}

/** A page knows no folders, so rows name their file without them, unless two would then be alike. */
function namesInRows(headers: readonly SourceHeader[]): string[] {
  const paths = headers.map(({ file }) => file);
  const names = paths.map(withoutFolders);
  return new Set(names).size === new Set(paths).size ? names : paths;
}

export async function reason(
  inspected: readonly { inspection: Inspection; read: ReadSettings }[],
  recipe: Recipe,
  sideTable: StageContext['sideTable'],
): Promise<Reasoning> {
  const keepText = recipe.keepText ?? false;
  const files = inspected.map(({ inspection, read }) => planFile(inspection, read, recipe));
  const headers = files.map(({ header }) => header);
  const targets = mapColumns(headers, recipe.columns, recipe.mapping).map(
    (target): TargetReasoning => {
      const guesses = target.sources.flatMap((own, file) =>
        own.flatMap((index) => files[file]?.guesses[index] ?? []),
      );
      return {
        ...target,
        guesses,
        guessedType: keepText ? 'text' : mergeTypes(guesses, target.settings),
      };
    },
  );
  const kept = targets.filter(({ settings }) => !settings.drop);
  const columns = kept.map((target) => planColumn(target, files, keepText));
  const isNamed = ({ name }: { name: string }): boolean => !/^column_\d+$/.test(name);
  const { output } = recipe;
  const names = namesInRows(headers);
  const plan: Plan = {
    files: files.map(({ inspection, guesses, read }, file) => ({
      reading: inspection.reading,
      name: names[file] ?? '',
      feeds: kept.map(({ sources, settings }, at) =>
        (sources[file] ?? []).flatMap((index) => {
          const guess = guesses[index];
          if (!guess) return [];
          if (keepText && !settings.type) return { index };
          return {
            index,
            ...spellingOf(columns[at]?.type ?? 'text', guess, settings, read.firstYear),
          };
        }),
      ),
    })),
    columns,
    keepText,
    sourceColumn: recipe.mapping.sourceColumn,
    rules: recipe.rules,
    steps: recipe.steps,
    target: recipe.target,
    output,
    newline:
      output.newline === 'input'
        ? (files[0]?.inspection.newline ?? '\n')
        : output.newline === 'crlf'
          ? '\r\n'
          : '\n',
    hasNames:
      files.some(({ inspection }) => inspection.reading.layout.header) ||
      kept.some(({ settings }) => isNamed(settings)) ||
      (recipe.target?.columns.some(isNamed) ?? false),
  };
  const pipeline = await Pipeline.compile(plan, sideTable);
  // An empty file lacks every column, which says nothing about its header.
  const headerNotices = files.flatMap(({ header }, file) =>
    header.names.length > 0
      ? checkHeader(headers, file, targets, recipe.mapping, pipeline.unused)
      : [],
  );
  // A step that is refused makes no columns, and its own fault says more.
  if (pipeline.refusals.length === 0)
    headerNotices.push(...checkTarget(recipe.target, pipeline.reshaped));
  return {
    recipe,
    plan,
    pipeline,
    files,
    targets,
    headerNotices,
  };
}

/** A file's columns that reach the result, each with the column that it feeds. */
export function usedColumns({ plan, files, pipeline }: Reasoning, file: number) {
  const own = files[file];
  return plan.columns.flatMap((column, at) =>
    (plan.files[file]?.feeds[at] ?? []).flatMap((feed) => {
      const guess = own?.guesses[feed.index];
      if (!guess || (plan.keepText && !column.settings.type)) return [];
      if (pipeline.unused.has(column.settings.name)) return [];
      const cells = new Cells(own.inspection.evidence[feed.index]);
      return { ...column, name: column.settings.name, file, feed, guess, cells };
    }),
  );
}

export type UsedColumn = ReturnType<typeof usedColumns>[number];
