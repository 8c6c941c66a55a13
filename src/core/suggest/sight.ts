import { type Column, type Row, textOf } from '../base/table';
import { Cells } from '../inspect/columns/evidence';
import type { Reasoning } from '../plan/reasoning';
import type { Fragment } from '../recipe/fragment';
import type { Described } from '../recipe/match/look';
import { mentionedBy } from '../recipe/mentions';
import type { ColumnSettings } from '../steps/convert/settings';
import type { DecimalMark } from '../values/number';

/** What a suggestion goes by, and what it gives. */

export interface SeenColumn extends Column, Described {
  type: Column['type'];
  /** One for each row. `values` has those that are not empty. */
  texts: string[];
  /** The result has it, which a template may prevent. */
  isUsed: boolean;
  /** Only for a column of the files that no rule or step names, whose settings are free to change. */
  own?: {
    settings: ColumnSettings;
    /** All its cells in the files, as they are written. */
    cells: Cells;
    /** Its first values, as they are written. */
    glimpse: string[];
  };
}

/** The first rows as the last step leaves them. */
export interface Sight {
  columns: SeenColumn[];
  rows: Row[];
  /** The files' decimal mark, if they show one. */
  decimal?: DecimalMark;
}

export interface Idea {
  /** What it does, in a sentence. */
  text: string;
  /** The same as a button says it. */
  action: string;
  recipe: Fragment;
  /** The row that shows it best, by its place in the sight. */
  row: number;
  /** The columns to show of that row. */
  before: string[];
  /** The same once it is applied, if they are others. */
  after?: string[];
  /** The cell as the file has it, where the table shows it empty. */
  written?: string;
}

/** Gives nothing unless most people with this table would want it. */
export type Suggester = (sight: Sight) => Idea | undefined;

export const namesOf = (columns: readonly Column[]): string[] => columns.map(({ name }) => name);

export function sightOf(
  { plan, pipeline, files }: Reasoning,
  rows: Row[],
  used: ReadonlySet<string>,
): Sight {
  const isMentioned = mentionedBy([...plan.rules, ...plan.steps]);
  function ownOf({ name, origin = -1 }: Column): SeenColumn['own'] {
    const settings = plan.columns[origin]?.settings;
    if (!settings || isMentioned(name)) return undefined;
    const feeds = files.flatMap(({ inspection }, file) =>
      (plan.files[file]?.feeds[origin] ?? []).map(({ index }) => ({ inspection, index })),
    );
    return {
      settings,
      cells: new Cells(feeds.flatMap(({ inspection, index }) => inspection.evidence[index] ?? [])),
      glimpse: feeds.flatMap(({ inspection, index }) => inspection.glimpses[index] ?? []),
    };
  }
  const columns = pipeline.columns.map((column, at): SeenColumn => {
    const texts = rows.map(({ cells }) => textOf(cells[at]));
    return {
      ...column,
      texts,
      values: texts.filter(Boolean),
      isUsed: used.has(column.name),
      own: ownOf(column),
    };
  });
  return { columns, rows, decimal: files[0]?.culture.decimal ?? undefined };
}
