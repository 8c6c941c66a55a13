import { useMemo } from 'react';
import { textOf } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import type { Described } from '../../core/recipe/match/look';
import { type Match, matchByName } from '../../core/recipe/match/match';
import { proposeSources } from '../../core/recipe/match/propose';
import { arrange } from '../../core/recipe/result/arrange';
import { resultColumns } from '../../core/recipe/result/list';
import { isTemplate } from '../../core/recipe/target';
import type { StepSettings } from '../../core/steps/stages';
import type { Trial } from '../../core/workspace/trial';
import { editLayout, setFeeds } from '../session/column-edits';
import { useNavigation, useSummary } from '../session/context';
import type { Session } from '../session/session';
import { useTrial } from '../steps/stage-input';
import { fileExamples, feedsOf } from './feeds';
import type { ShownLayout } from './use-layout';

export interface Matches {
  /** For the columns of the result that have no source. */
  sources: Match[];
  /** For the recipe's columns that a file lacks: the file's column that may be meant. */
  feeds: Map<string, string>;
  /** Of every column that is or could be a source, by name. */
  samples: Map<string, string[]>;
  isReady: boolean;
}

function columnsIn({ columns, rows }: Trial): Described[] {
  return columns.map(({ name, type }, at) => ({
    name,
    type,
    values: [...new Set(rows.map(({ cells }) => textOf(cells[at])))].filter(Boolean),
  }));
}

/** A dropped column is in no trial, so its values are the file's own. */
function candidatesOf(layout: ShownLayout, summary: Summary, trial: Trial): Described[] {
  const dropped = [...layout.mapped.values()]
    .filter(({ settings }) => settings.drop)
    .map((own) => ({
      name: own.settings.name,
      type: own.type,
      values: fileExamples(own, summary),
    }));
  return [...dropped, ...columnsIn(trial)];
}

function nearFeeds({ mapped }: ShownLayout, summary: Summary): Map<string, string> {
  const columns = [...mapped.values()].filter(({ settings }) => !settings.drop);
  const feeds = new Map<string, string>();
  const taken = new Set<string>();
  summary.files.forEach((_, file) => {
    const lacking = columns.filter(
      ({ settings: { name, from, default: fallback }, sources }) =>
        !sources[file]?.length && from?.length !== 0 && !fallback && !taken.has(name),
    );
    // A near match may claim a column that is not mapped, and in a merge one that another file lacks.
    const spare = columns.filter(
      ({ isListed, settings, sources }) =>
        sources[file]?.length &&
        !settings.from &&
        !feeds.has(settings.name) &&
        (!isListed || sources.some((places) => places.length === 0)),
    );
    const near = matchByName(
      lacking.map(({ settings }) => settings.name),
      spare.flatMap((own) => feedsOf(own, summary)),
    );
    for (const [name, source] of near) {
      taken.add(source);
      feeds.set(name, source);
    }
  });
  return feeds;
}

function stepsOf(matches: readonly Match[]): StepSettings[] {
  return [...new Set(matches.flatMap(({ step }) => step ?? []))];
}

/** What could fill the columns that nothing fills yet, with samples from the user's own rows. */
export function useMatches(layout: ShownLayout): Matches {
  const summary = useSummary();
  const { template } = useNavigation('subject');
  const { steps } = layout.recipe;
  const trial = useTrial(steps).value;
  const { candidates, sources } = useMemo(() => {
    const known = trial ? candidatesOf(layout, summary, trial) : [];
    const kept = layout.columns.filter(({ drop }) => !drop);
    const examples = new Map(template?.columns.map((column) => [column.name, column]));
    const wanted = kept
      .filter(({ source, value }) => source === undefined && value === undefined)
      .map(({ name }) => examples.get(name) ?? { name, values: [] });
    const taken = new Set(kept.flatMap(({ source }) => source ?? []));
    return { candidates: known, sources: proposeSources(wanted, known, taken) };
  }, [layout, summary, template, trial]);
  const made = useTrial([...steps, ...stepsOf(sources)]).value;
  return useMemo(() => {
    const all = [...(made ? columnsIn(made) : []), ...candidates];
    return {
      sources,
      feeds: nearFeeds(layout, summary),
      samples: new Map(all.map(({ name, values }) => [name, values])),
      isReady: trial !== undefined,
    };
  }, [candidates, layout, made, sources, summary, trial]);
}

/** With `isAll`, the user has seen the columns that stay empty, and is not warned of them again. */
export function acceptSources(session: Session, matches: readonly Match[], isAll = false): void {
  editLayout(session, (before) => {
    const columns = resultColumns(before);
    const open = new Set(
      columns.flatMap(({ name, source, value }) => ((source ?? value) === undefined ? name : [])),
    );
    const accepted = matches.filter(({ name }) => open.has(name));
    const sources = new Map(accepted.map(({ name, from }) => [name, from]));
    const layout = arrange(
      before,
      columns.map((own) => ({ ...own, source: sources.get(own.name) ?? own.source })),
    );
    const { steps, target } = layout.recipe;
    const isQuiet = isAll && isTemplate(target) && open.size > accepted.length;
    const recipe = {
      ...layout.recipe,
      steps: [...steps, ...stepsOf(accepted)],
      target: isQuiet ? { missing: 'ignore' as const, ...target } : target,
    };
    return { ...layout, recipe };
  });
}

export function acceptFeeds(
  session: Session,
  { mapped }: ShownLayout,
  summary: Summary,
  feeds: Iterable<[name: string, source: string]>,
): void {
  const lists = [...feeds].flatMap(([name, source]): [string, string[]][] => {
    const own = mapped.get(name);
    // Names that no open file has stay in the recipe, for other files.
    return own
      ? [[name, [...new Set([...(own.settings.from ?? feedsOf(own, summary)), source])]]]
      : [];
  });
  if (lists.length > 0) setFeeds(session, new Map(lists));
}
