import { plural } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { ColumnType, Notice } from '../base/table';
import { type ColumnPlan, mergeTypes, spellingOf } from '../clean/column-plan';
import { checkHeader, mapColumns, type SourceHeader, type Target } from '../clean/mapping';
import { uniqueNames } from '../clean/names';
import type { TablePlan } from '../clean/record-cleaner';
import type { RuleSettings, StepSettings } from '../clean/stages';
import { type ColumnGuess, type CultureGuess, guessColumns } from '../detect/columns';
import { ColumnEvidence } from '../detect/evidence';
import { Trait } from '../values/kind';
import type { ReadSettings } from '../read/settings';
import type { Recipe } from '../recipe/recipe';
import type { OutputSettings } from '../write';
import type { Inspection } from './inspection';
import { withoutFolders } from './output-name';

/** A recipe with every guess made: plain data, so any thread can follow it. */
export interface Plan extends TablePlan {
  rules: RuleSettings[];
  steps: StepSettings[];
  output: OutputSettings;
  newline: string;
  hasNames: boolean;
}

export interface PlannedFile {
  inspection: Inspection;
  read: ReadSettings;
  header: SourceHeader;
  guesses: ColumnGuess[];
  culture: CultureGuess;
}

export interface PlannedTarget extends Target {
  guessedType: ColumnType;
  /** The guesses about all its sources. */
  guesses: ColumnGuess[];
}

/** A plan, with the reasoning that the user is shown. */
export interface Planning {
  plan: Plan;
  files: PlannedFile[];
  /** Dropped columns too. */
  targets: PlannedTarget[];
  headerNotices: Notice[];
}

function planFile(inspection: Inspection, read: ReadSettings, keepText: boolean): PlannedFile {
  const { name, reading } = inspection.plan;
  const { width, header } = reading.layout;
  const { columns: guesses, culture } = guessColumns(
    inspection.evidence,
    reading.dialect.delimiter,
    read,
  );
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
  const holdsSpace =
    keepText && new ColumnEvidence(inspection.evidence, width - 1).has(Trait.trimmed);
  if (header && isUnnamed(-1) && !isUnnamed(-2) && guesses.at(-1)?.isEmpty && !holdsSpace)
    spellings.pop();
  return {
    inspection,
    read,
    header: { file: name, names: uniqueNames(spellings), spellings },
    guesses,
    culture,
  };
}

function planColumn(
  { settings, sources, guessedType }: PlannedTarget,
  files: PlannedFile[],
  keepText: boolean,
): ColumnPlan {
  const file = sources.findIndex((own) => own.length > 0);
  const { names = [], spellings = [] } = files[file]?.header ?? {};
  const index = sources[file]?.[0] ?? -1;
  const hasHeader = files[file]?.inspection.plan.reading.layout.header !== null;
  return {
    type: settings.type ?? guessedType,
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

export function makePlan(
  inspected: readonly { inspection: Inspection; read: ReadSettings }[],
  recipe: Recipe,
): Planning {
  const keepText = recipe.keepText ?? false;
  const files = inspected.map(({ inspection, read }) => planFile(inspection, read, keepText));
  const headers = files.map(({ header }) => header);
  const targets = mapColumns(headers, recipe.columns, recipe.mapping).map(
    (target): PlannedTarget => {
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
      ...inspection.plan,
      name: names[file] ?? '',
      feeds: kept.map(({ sources, settings }, at) =>
        (sources[file] ?? []).flatMap((index) => {
          const guess = guesses[index];
          return guess
            ? { index, ...spellingOf(columns[at]?.type ?? 'text', guess, settings, read.firstYear) }
            : [];
        }),
      ),
    })),
    columns,
    keepText,
    sourceColumn: recipe.mapping.sourceColumn,
    rules: recipe.rules,
    steps: recipe.steps,
    output,
    newline:
      output.newline === 'input'
        ? (files[0]?.inspection.newline ?? '\n')
        : output.newline === 'crlf'
          ? '\r\n'
          : '\n',
    hasNames:
      files.some(({ inspection }) => inspection.plan.reading.layout.header) ||
      kept.some(({ settings }) => isNamed(settings)),
  };
  // An empty file lacks every column, which says nothing about its header.
  const headerNotices = files.flatMap(({ header }, file) =>
    header.names.length > 0 ? checkHeader(headers, file, targets, recipe.mapping) : [],
  );
  return { plan, files, targets, headerNotices };
}
