import type { ColumnSummary } from '../../core/explain/summary';
import type { FileSettings, ReadSettings } from '../../core/read/settings';
import type { Recipe } from '../../core/recipe/recipe';
import type { ColumnSettings } from '../../core/steps/convert/settings';
import type { StageSettings } from '../../core/steps/stages';
import type { Session } from './session';
import type { SessionState } from './state';

/** The changes that the editor makes to the recipe. */

/** The columns with the recipe's latest settings, also before the worker has answered. */
export function columnsOf({
  snapshot,
  recipe,
}: Pick<SessionState, 'snapshot' | 'recipe'>): ColumnSummary[] {
  const known = snapshot?.summary.columns ?? [];
  if (snapshot?.recipe === recipe || recipe.columns.length === 0) return known;
  const sourceKey = ({ name, from = [name] }: ColumnSettings): string => from.join('\n');
  const bySource = new Map(known.map((column) => [sourceKey(column.settings), column]));
  return recipe.columns.map((settings) => {
    const { guessedType = 'text', sources = [] } = bySource.get(sourceKey(settings)) ?? {};
    return { settings, guessedType, sources, type: settings.type ?? guessedType, isListed: true };
  });
}

/** The recipe lists all columns from its first change to one, which keeps their order. */
function withAllColumns(session: Session): Recipe {
  return {
    ...session.state.recipe,
    columns: columnsOf(session.state).map(({ settings }) => settings),
  };
}

export function editColumns(
  session: Session,
  edit: (columns: ColumnSettings[]) => ColumnSettings[],
): void {
  session.change((recipe) => ({ ...recipe, columns: edit(withAllColumns(session).columns) }));
}

export function editColumn(session: Session, name: string, changes: Partial<ColumnSettings>): void {
  session.change((current) => {
    const recipe = current.columns.some((column) => column.name === name)
      ? current
      : withAllColumns(session);
    return {
      ...recipe,
      columns: recipe.columns.map((column) =>
        column.name === name ? { ...column, ...changes } : column,
      ),
    };
  });
}

/** Changes what the recipe says about one particular file. */
export function withFileSettings(
  session: Session,
  recipe: Recipe,
  file: number,
  edit: (settings: FileSettings) => Partial<FileSettings>,
): Recipe {
  const fingerprint = session.state.snapshot?.fingerprints[file] ?? '';
  const own = recipe.files.find((settings) => settings.fingerprint === fingerprint);
  const settings = own ?? {
    name: session.state.snapshot?.summary.files[file]?.name ?? '',
    fingerprint,
  };
  const edited = { ...settings, ...edit(settings) };
  const { read, keepLines = [], edits = [], removed = [] } = edited;
  const saysNothing = !read && keepLines.length + edits.length + removed.length === 0;
  const others = recipe.files.filter((other) => other !== own);
  return { ...recipe, files: saysNothing ? others : [...others, edited] };
}

export function readSettingsOf(
  { recipe, snapshot }: Pick<SessionState, 'snapshot' | 'recipe'>,
  file: number,
): ReadSettings {
  return {
    ...recipe.read,
    ...recipe.files.find(({ fingerprint }) => fingerprint === snapshot?.fingerprints[file])?.read,
  };
}

const RESHAPING = [
  'sheet',
  'records',
  'flatten',
  'encoding',
  'delimiter',
  'quote',
  'cuts',
  'header',
  'headerRows',
  'section',
  'rowNames',
  'names',
];

/** A choice for a single file holds for next month's too. Among several, it holds for that one. */
export function editReading(session: Session, file: number, changes: ReadSettings): void {
  session.change((current) => {
    // The names may change, and a column that only stands in the list would then be missing.
    const reshapes = RESHAPING.some((setting) => setting in changes);
    const recipe = {
      ...current,
      columns: current.columns.filter((column) => !reshapes || Object.keys(column).length > 1),
    };
    if ((session.state.snapshot?.fingerprints.length ?? 0) > 1)
      return withFileSettings(session, recipe, file, ({ read }) => ({
        read: { ...read, ...changes },
      }));
    return { ...recipe, read: { ...recipe.read, ...changes } };
  });
}

export type Section = 'rules' | 'steps';

export function editStages(
  session: Session,
  section: Section,
  edit: (stages: StageSettings[]) => StageSettings[],
): void {
  session.change((recipe) => ({ ...recipe, [section]: edit(recipe[section]) }));
}

/** Adds a rule or a step, and opens its form. */
export function addStage(session: Session, section: Section, settings: StageSettings): void {
  editStages(session, section, (stages) => [...stages, settings]);
  session.navigation.set({
    panel: 'steps',
    stage: { section, index: session.state.recipe[section].length - 1 },
  });
}
