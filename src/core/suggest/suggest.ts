import { excerpt } from '../base/phrases';
import { type Column, type Row, textOf } from '../base/table';
import type { Control } from '../execute/environment';
import type { JobInput } from '../execute/job';
import type { ShownCell, SuggestionReport } from '../explain/report-types';
import type { Reasoning } from '../plan/reasoning';
import { checkTarget } from '../plan/target';
import { type Fragment, withFragment } from '../recipe/fragment';
import { placeTarget } from '../recipe/target';
import { withViews } from '../workspace/trial';
import { SUGGESTERS } from './kinds';
import { type Idea, namesOf, sightOf } from './sight';

export interface Suggestion extends SuggestionReport {
  recipe: Fragment;
}

/** A user who is shown more stops reading them. */
const MOST_SUGGESTIONS = 3;
/** Enough to judge a column by, and few enough to judge at once. */
const MOST_ROWS = 5000;
/** Of an example, so that it fits on a line. */
const SHOWN = { cells: 3, rows: 2, characters: 40 };

interface Sample {
  reasoning: Reasoning;
  rows: Row[];
}

/** The rows that the last step makes of the files' start. `keeps` picks among them by their lines. */
function sampleOf(
  input: JobInput,
  control: Control,
  keeps: (line: number) => boolean = () => true,
): Promise<Sample> {
  const recipe = { ...input.recipe, target: undefined };
  return withViews({ ...input, recipe }, 'sample', control, async ({ reasoning, pages }) => {
    const rows: Row[] = [];
    for (const page of pages.cleaned) {
      const opened = await page.open?.();
      for (const at of opened?.rows ?? [])
        if (rows.length < MOST_ROWS && opened && keeps(opened.batch.facts.lines[at] ?? 0))
          rows.push(opened.batch.rowAt(at));
    }
    return { reasoning, rows };
  });
}

function shown(row: Row, columns: readonly Column[], names: readonly string[]): ShownCell[] {
  return names.slice(0, SHOWN.cells).flatMap((column) => {
    const cell = row.cells[columns.findIndex(({ name }) => name === column)];
    return cell === undefined ? [] : { column, value: excerpt(textOf(cell), SHOWN.characters) };
  });
}

/** Runs an idea on the sample, which gives its example. Undefined if it would break the recipe. */
async function tried(idea: Idea, sample: Sample, input: JobInput, control: Control) {
  const row = sample.rows[idea.row];
  if (!row) return undefined;
  const recipe = withFragment(input.recipe, idea.recipe);
  const trial = await sampleOf({ ...input, recipe }, control, (line) => line === row.line);
  const [was, now] = [sample.reasoning.pipeline, trial.reasoning.pipeline];
  const faults = ({ columns }: typeof now): number => checkTarget(recipe.target, columns).length;
  if (now.refusals.length > 0 || faults(now) > faults(was)) return undefined;
  const ofRecord = ({ rows }: Sample): Row[] =>
    rows.filter(({ file, line }) => file === row.file && line === row.line);
  // A step may have made several rows of the record already. If none comes or goes, each stays itself.
  const [earlier, made] = [ofRecord(sample), ofRecord(trial)];
  const place = earlier.indexOf(row);
  const results = made.length === earlier.length ? made.slice(place, place + 1) : made;
  return {
    line: row.line,
    before: shown(row, was.columns, idea.before).map((cell) => ({
      ...cell,
      value: idea.written ?? cell.value,
    })),
    after: results
      .slice(0, SHOWN.rows)
      .map((own) => shown(own, now.columns, idea.after ?? idea.before)),
  };
}

/** What the user may want next, the best first. The files should have been checked to their ends. */
export async function suggest(input: JobInput, control: Control = {}): Promise<Suggestion[]> {
  const sample = await sampleOf(input, control);
  const { pipeline, files, plan } = sample.reasoning;
  const isSettled = files.every(({ inspection }) => inspection.isComplete);
  if (!isSettled || plan.keepText || pipeline.refusals.length > 0) return [];
  const names = namesOf(pipeline.columns);
  const used = new Set(
    placeTarget(input.recipe.target, names).flatMap(({ column, source = -1 }) =>
      column.drop ? [] : (names[source] ?? []),
    ),
  );
  const sight = sightOf(sample.reasoning, sample.rows, used);
  const suggestions: Suggestion[] = [];
  for (const [kind, suggester] of Object.entries(SUGGESTERS)) {
    if (suggestions.length === MOST_SUGGESTIONS) break;
    const idea = suggester(sight);
    if (!idea?.before.some((name) => used.has(name))) continue;
    const example = await tried(idea, sample, input, control);
    const { text, action, recipe } = idea;
    if (example) suggestions.push({ kind, text, action, example, recipe });
  }
  return suggestions;
}
