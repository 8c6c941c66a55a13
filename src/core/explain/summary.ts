import type { Column, ColumnType, Notice } from '../base/table';
import type { CultureGuess } from '../inspect/columns/culture';
import type { Inspection } from '../inspect/inspection';
import type { Ledger } from '../ledger/ledger';
import type { JobResult } from '../ledger/result';
import type { ProblemGroup } from '../ledger/tally';
import { describeRefusal, type SettingRefusal } from '../plan/pipeline';
import type { Reasoning } from '../plan/reasoning';
import { toRemember } from '../plan/recall';
import type { JsonFacts } from '../read/formats/format';
import type { Dialect } from '../read/reading';
import type { RememberedColumn } from '../read/settings';
import type { Recipe } from '../recipe/recipe';
import type { ColumnSettings } from '../steps/convert/settings';
import { changesOf } from './changes';
import { findingsOf } from './findings';
import { describeAttention, describeSetAside, planRemarks, tallyNotices } from './notices';
import { questionsOf } from './questions';
import { targetChanges } from './target-changes';
import type { Finding, Question } from './terms';

/** A job's result as plain data, for the page and the command line. */

export interface FileSummary extends Pick<Inspection, 'firstLines' | 'examples'> {
  name: string;
  /** The label of its format, unless it is delimited text. */
  format?: string;
  sheets?: string[];
  sheet?: string;
  readSheets?: string[];
  json?: JsonFacts;
  encoding: string;
  dialect: Dialect;
  headerLines: number[];
  culture: CultureGuess;
  /** Its columns, cleaned and unique. */
  names: string[];
  findings: Finding[];
  questions: Question[];
  changes: string[];
  /** What a saved recipe keeps of its columns. */
  remembered: [name: string, column: RememberedColumn][];
}

export interface ColumnSummary {
  settings: ColumnSettings;
  type: ColumnType;
  guessedType: ColumnType;
  /** The recipe names it. */
  isListed: boolean;
  /** For each file, the places of the columns that feed it. */
  sources: number[][];
}

export interface Summary {
  files: FileSummary[];
  /** Dropped ones too. */
  columns: ColumnSummary[];
  mapped: Column[];
  stepInputs: Column[][];
  /** After the last step, before the target. A new step gets these. */
  reshaped: Column[];
  output: Column[];
  /** The columns have names from the file or the user, so a header is written. */
  hasNames: boolean;
  /** What changes in all files together, each kind of change once. */
  changes: string[];
  /** What needs the user, in a sentence. Empty if nothing does. */
  attention: string;
  /** Beside the questions and the problems. */
  notices: Notice[];
  refusals: (SettingRefusal & { description: string })[];
  problems: ProblemGroup[];
  ledger: Ledger;
  /** Even the first row of the result can depend on the last of the file, as after a sort. */
  restsOnAllRows: boolean;
  isComplete: boolean;
}

function summarizeFiles(reasoning: Reasoning): FileSummary[] {
  return reasoning.files.map((file, index) => {
    const { name, unpacked, reading, firstLines, examples } = file.inspection;
    return {
      name,
      format: unpacked.format?.label,
      sheets: unpacked.sheets,
      sheet: unpacked.sheet,
      readSheets: unpacked.readSheets,
      json: unpacked.json,
      encoding: reading.encoding,
      dialect: reading.dialect,
      headerLines: reading.layout.headerLines,
      culture: file.culture,
      names: file.header.names,
      firstLines,
      examples,
      findings: findingsOf(file),
      questions: questionsOf(reasoning, index),
      changes: changesOf(reasoning, [index]),
      remembered: toRemember(reasoning.recipe, file),
    };
  });
}

export function summarize({ reasoning, tally, notices, isComplete }: JobResult): Summary {
  const { pipeline } = reasoning;
  const files = summarizeFiles(reasoning);
  const all = [...planRemarks(reasoning), ...notices, ...tallyNotices(tally, pipeline)];
  return {
    files,
    attention: describeAttention(
      files.flatMap(({ questions }) => questions),
      all,
      tally,
    ),
    columns: reasoning.targets.map(({ settings, guessedType, isListed, sources }) => ({
      settings,
      type: settings.type ?? guessedType,
      guessedType,
      isListed,
      sources,
    })),
    mapped: pipeline.mapped,
    stepInputs: pipeline.stepInputs,
    reshaped: pipeline.reshaped,
    output: pipeline.columns,
    hasNames: pipeline.plan.hasNames,
    changes: [
      ...changesOf(reasoning, [...reasoning.files.keys()]),
      ...describeSetAside(tally),
      ...targetChanges(pipeline),
    ],
    notices: all,
    refusals: pipeline.refusals.map((refusal) => ({
      ...refusal,
      description: describeRefusal(refusal, pipeline.plan),
    })),
    problems: [...tally.problems.values()],
    ledger: tally.ledger,
    restsOnAllRows: pipeline.needsAllRows,
    isComplete,
  };
}

/** The recipe as it is saved: it lists every column, and records what was guessed. */
export function recipeToSave(recipe: Recipe, { files: [file], columns }: Summary): Recipe {
  if (!file) return recipe;
  const { encoding, dialect, culture, headerLines } = file;
  const detected = {
    encoding,
    delimiter: dialect.delimiter,
    cuts: dialect.cuts,
    header: headerLines[0] ?? ('none' as const),
    decimal: culture.decimal ?? undefined,
    dateOrder: culture.dateOrder ?? undefined,
  };
  return {
    ...recipe,
    columns: columns.map(({ settings }) => settings),
    guessed: {
      header: file.names,
      read: Object.fromEntries(
        Object.entries(detected).filter(([setting]) => !(setting in recipe.read)),
      ),
      types: columns
        .filter(({ settings }) => !settings.type)
        .map(({ settings, type }) => [settings.name, type]),
      columns: file.remembered,
    },
  };
}
