import { type Column, type ColumnType, isDateType, isNumberType } from '../../core/base/table';
import type { ColumnSummary, Summary } from '../../core/explain/summary';
import { caseFormula } from '../../core/steps/expression/case-formulas';
import type { StepSettings } from '../../core/steps/stages';
import { LETTER_CASES, type LetterCase } from '../../core/values/text';
import { retyped } from '../columns/TypeField';
import { TYPE_LABELS } from '../controls/choices';
import { choicesOf } from '../controls/fields';
import { editResultColumn, moveColumn } from '../session/column-edits';
import { editColumn, editStages } from '../session/edits';
import type { Session } from '../session/session';
import type { DialogName } from '../session/state';
import {
  addStep,
  askForStep,
  askToReplace,
  filtersOn,
  sortOn,
  withSort,
} from '../session/step-edits';
import { isText } from '../steps/form';
import { formOf } from '../steps/forms';
import { toExpression } from '../steps/simple-filter';
import type { MenuEntry, MenuGroup, MenuItem } from './menu';

export interface ColumnContext {
  session: Session;
  summary: Summary;
  /** Under the name that steps have for it. */
  column: Column;
  /** Its name in the result. */
  heading: string;
  /** Undefined for a column that a step has made. */
  own?: ColumnSummary;
}

type Entry = MenuEntry<ColumnContext>;

function dialog(label: string, name: DialogName): Entry {
  return ({ session, column }) => ({
    label,
    run: () => session.navigation.set({ dialog: name, subject: { column: column.name } }),
  });
}

function orderWords(type: ColumnType): [ascending: string, descending: string] {
  if (isNumberType(type)) return ['smallest first', 'largest first'];
  return isDateType(type) || type === 'time'
    ? ['earliest first', 'latest first']
    : ['A to Z', 'Z to A'];
}

function sort(descending: boolean): Entry {
  return ({ session, column: { name, type } }) => ({
    label: `Sort ${orderWords(type)[descending ? 1 : 0]}`,
    run: () => editStages(session, 'steps', (steps) => withSort(steps, name, descending)),
  });
}

const unsort: Entry = ({ session, column }) => {
  const { index } = sortOn(session.state.recipe.steps, column.name) ?? {};
  return (
    index !== undefined && {
      label: 'Remove the sort',
      run: () => editStages(session, 'steps', (steps) => steps.toSpliced(index, 1)),
    }
  );
};

const filterByCondition: Entry = ({ session, column: { name, type } }) => ({
  label: 'Filter by a condition…',
  run: () =>
    askForStep(session, {
      kind: 'filter',
      expression: toExpression({
        column: name,
        test: type === 'text' ? 'contains' : '>=',
        value: '',
      }),
    }),
});

const unfilter: Entry = ({ session, column }) => {
  const own = filtersOn(session.state.recipe.steps, column.name);
  return (
    own.length > 0 && {
      label: 'Remove the filter',
      run: () =>
        editStages(session, 'steps', (steps) => steps.filter((_, at) => !own.includes(at))),
    }
  );
};

const retype: Entry = ({ session, own }) =>
  own && {
    label: 'Type',
    items: [
      [undefined, `${TYPE_LABELS[own.guessedType]} (auto)`] as const,
      ...choicesOf(TYPE_LABELS),
    ].map(([type, label]) => ({
      label,
      isChosen: type === own.settings.type,
      run: () => editColumn(session, own.settings.name, retyped(own, type)),
    })),
  };

const rename: Entry = ({ session, heading }) => ({
  label: 'Rename…',
  run: () => session.navigation.set({ dialog: 'rename', subject: { column: heading } }),
});

const move: Entry = ({ session, summary, heading }) => {
  const names = summary.output.map(({ name }) => name);
  const [at, last] = [names.indexOf(heading), names.length - 1];
  function to(label: string, place: number): MenuItem[] {
    const other = names[place];
    return other === undefined || place === at
      ? []
      : [{ label, run: () => moveColumn(session, heading, other) }];
  }
  return (
    last > 0 && {
      label: 'Move',
      items: [
        ...to('Left', at - 1),
        ...to('Right', at + 1),
        ...to('To the start', 0),
        ...to('To the end', last),
      ],
    }
  );
};

const remove: Entry = ({ session, summary, heading }) =>
  summary.output.length > 1 && {
    label: 'Remove column',
    run: () => editResultColumn(session, heading, { drop: true }),
  };

const CASE_LABELS: Record<LetterCase, string> = {
  upper: 'UPPER CASE',
  lower: 'lower case',
  title: 'Title Case',
};

/** A step, and not the column's own setting, which would change the values that earlier steps name. */
const recase: Entry = ({ session, column: { name, type } }) =>
  type === 'text' && {
    label: 'Change case',
    items: LETTER_CASES.map((letterCase) => ({
      label: CASE_LABELS[letterCase],
      run: () =>
        addStep(session, { kind: 'compute', name, expression: caseFormula(name, letterCase) }),
    })),
  };

/** Opens a step's form, set up for this column. One that has nothing to ask takes `addStep`. */
function step(
  label: string,
  kind: StepSettings['kind'],
  fits?: (column: Column) => boolean,
  add = askForStep,
): Entry {
  return ({ session, summary, column }) => {
    const start = { chosen: column, decimal: summary.files[0]?.culture.decimal ?? undefined };

    return (
      (fits?.(column) ?? true) && {
        label,
        run: () => add(session, formOf(kind).initial(summary.reshaped, start)),
      }
    );
  };
}

function submenu(label: string, ...entries: Entry[]): Entry {
  return (context) => {
    const items = entries.flatMap((entry) => entry(context) || []);
    return items.length > 0 && { label, items };
  };
}

const isTextOrNumber = ({ type }: Column): boolean => type === 'text' || isNumberType(type);

const mergeSimilar: Entry = (context) =>
  context.column.type === 'text' && dialog('Merge similar values…', 'similar')(context);

const replace: Entry = ({ session, column }) => ({
  label: 'Find and replace…',
  run: () => askToReplace(session, column.name),
});

const details: Entry = ({ session, column }) => ({
  label: 'Profile and rules',
  run: () => session.navigation.set({ panel: 'columns', column: column.name }),
});

export const COLUMN_MENU: readonly MenuGroup<Entry>[] = [
  {
    title: 'Sort and filter the download',
    items: [
      sort(false),
      sort(true),
      unsort,
      dialog('Filter by values…', 'values'),
      filterByCondition,
      unfilter,
      step('Remove duplicates…', 'dedupe'),
    ],
  },
  { items: [retype, rename, move, remove] },
  {
    items: [
      recase,
      replace,
      submenu(
        'Clean up',
        mergeSimilar,
        step('Tidy text…', 'tidy', isText),
        step('Convert to dates…', 'toDate', isTextOrNumber),
        step('Check e-mail addresses', 'email', isText, addStep),
        step('Phone numbers…', 'phone', isTextOrNumber),
      ),
      submenu(
        'Split',
        step('Into columns…', 'split'),
        step('Into rows…', 'splitRows'),
        step('Into first and last name…', 'splitName', isText),
        step('Into amount and unit…', 'splitUnit', isTextOrNumber),
      ),
      submenu(
        'Combine',
        step('Join columns…', 'join'),
        step('One signed amount…', 'signedAmount', isTextOrNumber),
      ),
      submenu(
        'Reshape',
        step('Fill down', 'fillDown', undefined, addStep),
        step('Flatten groups…', 'ungroup'),
        step('Columns into rows (unpivot)…', 'unpivot'),
        step('Rows into columns (pivot)…', 'pivot'),
      ),
      step('Add a column by formula…', 'compute'),
    ],
  },
  { items: [details] },
];

/** For a column of the file that a step has left out of the result. */
export const SOURCE_COLUMN_MENU: readonly MenuGroup<Entry>[] = [{ items: [retype, details] }];

/** For a column that the target fills with one value, or leaves empty. */
export const FIXED_COLUMN_MENU: readonly MenuGroup<Entry>[] = [
  { items: [dialog('Choose its source or value…', 'mapping'), rename, move, remove] },
];
