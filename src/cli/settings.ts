import { setImmediate } from 'node:timers/promises';
import { listOf, quoted } from '../core/base/phrases';
import { Refusal } from '../core/base/refusal';
import { DEFAULT_TUNING, type Environment } from '../core/execute/environment';
import type { JobInput } from '../core/execute/job';
import { readTable } from '../core/execute/read-table';
import { readTemplate } from '../core/execute/read-template';
import { InputFile } from '../core/read/input-file';
import type { ReadSettings } from '../core/read/settings';
import { withColumns } from '../core/recipe/follow';
import { readSettingsText } from '../core/recipe/json-file';
import { applyMapping, mappingPairs } from '../core/recipe/mapping-table';
import { emptyRecipe, parseRecipe, type Recipe, toRecipe } from '../core/recipe/recipe';
import { applyTableSchema } from '../core/recipe/table-schema-import';
import { narrowedTo } from '../core/recipe/target';
import { withTemplate } from '../core/recipe/template';
import type { StepSettings } from '../core/steps/stages';
import type { OutputSettings } from '../core/write';
import { PRESETS } from '../core/write/options';
import { formatForName } from '../core/write/output-name';
import type { CleanFlags } from './flags';
import { workerPool } from './pool';
import { diskScratch } from './scratch';
import { findSecondFile } from './second-files';
import { openSource } from './source';
import { logNotice, warn } from './terminal';

/** Turns the flags into what every job of this run shares. */

const SCHEMA_NOTE =
  'A template gives names and their order. To check the constraints too, pass the result through --schema.';

function given<T extends object>(settings: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  ) as Partial<T>;
}

function stepsOf({ where = [], sort, head, select }: CleanFlags): StepSettings[] {
  const steps = where.map((expression): StepSettings => ({ kind: 'filter', expression }));
  if (sort) {
    const by = sort.map((key) => ({
      column: key.replace(/:(?:asc|desc)$/i, ''),
      descending: /:desc$/i.test(key) || undefined,
    }));
    steps.push({ kind: 'sort', by });
  }
  if (head !== undefined) steps.push({ kind: 'head', rows: head });
  if (select) steps.push({ kind: 'select', columns: select });
  return steps;
}

function outputOf(flags: CleanFlags, saved: OutputSettings): OutputSettings {
  const base: OutputSettings = flags.preset ? PRESETS[flags.preset].settings : saved;
  const { output = '' } = flags;
  const named = formatForName(output, base.format);
  if (!named && !flags.to) {
    throw new Refusal(
      'settings',
      `Rinse does not write the format that the name ${output} promises. End it in .csv, .tsv, .xlsx, .json, .jsonl, .xml, .clixml or .parquet, or pipe the output to a program that packs it.`,
    );
  }
  return {
    ...base,
    ...flags.outEncoding,
    ...given({
      format: flags.to ?? (named === 'csv' && !base.format ? undefined : named),
      delimiter: flags.outDelimiter,
      culture: flags.outCulture,
      replacement: flags.replacement,
      quotes: flags.quotes,
      newline: flags.newline,
      guardFormulas: flags.guardFormulas,
    }),
  };
}

function readOf(flags: CleanFlags, saved: ReadSettings): ReadSettings {
  const { encoding, delimiter, culture, records, flatten, header, read } = flags;
  const sheet = flags.sheet?.length === 1 ? flags.sheet[0] : flags.sheet;
  return given({
    ...saved,
    ...(culture === undefined ? {} : { decimal: undefined, dateOrder: undefined }),
    ...given({ encoding, delimiter, culture, sheet, records, flatten }),
    ...header,
    ...read,
    ...(read?.zones && { zones: { ...saved.zones, ...read.zones } }),
  });
}

async function withFiles(
  flags: CleanFlags,
  inputs: readonly string[],
  environment: Environment,
): Promise<Recipe> {
  async function load<T>(path: string, parse: (text: string) => T | Promise<T>): Promise<T> {
    const text = await readSettingsText(await openSource(path, environment.scratch));
    try {
      return await parse(text);
    } catch (error) {
      throw error instanceof Refusal ? error.within(path) : error;
    }
  }
  let recipe = flags.recipe === undefined ? emptyRecipe() : await load(flags.recipe, parseRecipe);
  recipe = { ...recipe, read: readOf(flags, recipe.read) };
  if (flags.schema !== undefined) {
    const { recipe: typed, unsupported } = await load(flags.schema, (text) =>
      applyTableSchema(recipe, text, inputs),
    );
    const message = `These parts are not supported, and are not checked: ${listOf(unsupported, 20)}.`;
    if (unsupported.length > 0) warn(flags.schema, message, flags.strict ?? recipe.strict);
    recipe = typed;
  }
  if (flags.map !== undefined) {
    const pairs = mappingPairs(
      await readTable(await openSource(flags.map, environment.scratch), environment),
    );
    // A mapping alone renames what it finds, and asks nothing of the header.
    const lenient =
      recipe.columns.length === 0 ? ({ missing: 'warning', unexpected: 'ignore' } as const) : {};
    recipe = {
      ...withColumns(recipe, applyMapping(recipe.columns, pairs)),
      mapping: { ...lenient, ...recipe.mapping },
    };
  }
  if (flags.template !== undefined) {
    const source = await openSource(flags.template, environment.scratch);
    const template = await readTemplate(source, environment);
    if (template.hasRules) logNotice({ level: 'note', file: flags.template, message: SCHEMA_NOTE });
    recipe = withTemplate(recipe, template);
  }
  return recipe;
}

export async function jobSettings(
  flags: CleanFlags,
  inputs: readonly string[] = [],
): Promise<Omit<JobInput, 'files'>> {
  const environment: Environment = {
    ...DEFAULT_TUNING,
    scratch: diskScratch(),
    pool: workerPool(),
    breathe: setImmediate,
  };
  const saved = await withFiles(flags, inputs, environment);
  const { keepText, strict, sourceColumn } = flags;
  // The recipe's target would undo a step that selects, so the flag narrows the target itself.
  const narrowed =
    saved.target && flags.select && flags.template === undefined
      ? narrowedTo(saved.target, flags.select)
      : undefined;
  const recipe = toRecipe({
    ...saved,
    ...given({ keepText, strict }),
    mapping: { ...saved.mapping, ...given({ sourceColumn }) },
    steps: [...saved.steps, ...stepsOf(narrowed ? { ...flags, select: undefined } : flags)],
    target: narrowed ?? saved.target,
    output: outputOf(flags, saved.output),
  });

  const sideFiles = new Map<string, InputFile>();
  async function sideFile(name: string): Promise<InputFile> {
    const path = findSecondFile(name, flags);
    if (path === undefined) {
      throw new Refusal(
        'input',
        `The recipe needs the file ${quoted(name)}. Put it beside the recipe, or pass its path with --with.`,
      );
    }
    const file =
      sideFiles.get(path) ??
      new InputFile(await openSource(path, environment.scratch), environment.scratch);
    sideFiles.set(path, file);
    return file;
  }
  return { recipe, environment, sideFile };
}
