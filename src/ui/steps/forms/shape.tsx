import { use, useEffect, useEffectEvent } from 'react';
import { type Column, isNumberType } from '../../../core/base/table';
import { freeNames } from '../../../core/steps/names';
import { MOST_PIVOT_COLUMNS } from '../../../core/steps/reshape/pivot';
import { monthNumber } from '../../../core/values/date-names';
import { compareKeys, sortKey } from '../../../core/values/order';
import { CheckField, Checklist, SelectField } from '../../controls/fields';
import { Waiting } from '../../controls/Waiting';
import { useAnswer, useSessionState } from '../../session/context';
import {
  bound,
  ColumnField,
  firstName,
  type FormProps,
  NameField,
  namesOf,
  type StageForm,
  startName,
} from '../form';
import { StageInputContext } from '../stage-input';
import { MEASURES } from './summarize';

/** Steps that give the table another shape. */

const isNumber = ({ type }: Column): boolean => isNumberType(type);

export const fillDown: StageForm<'fillDown'> = {
  initial: (columns, start) => ({ kind: 'fillDown', columns: [startName(columns, start)] }),
  Form: (form) => (
    <Checklist
      label="Fill empty cells from above in"
      names={namesOf(form.columns)}
      {...bound(form, 'columns')}
    />
  ),
};

export const ungroup: StageForm<'ungroup'> = {
  initial(columns, start) {
    const column = startName(columns, start, () => true);
    return { kind: 'ungroup', column, name: freeNames(columns, 'Group').join() };
  },
  Form(form) {
    const { settings, columns, onChange } = form;
    return (
      <>
        <ColumnField
          label="The headings and totals stand in"
          columns={columns}
          {...bound(form, 'column')}
        />
        <CheckField
          label="Only remove the subtotals"
          value={settings.name === undefined}
          onChange={(isOn) =>
            onChange({ name: isOn ? undefined : freeNames(columns, 'Group').join() })
          }
        />
        {settings.name !== undefined && (
          <>
            <NameField
              label="Column for each row's heading"
              value={settings.name}
              onChange={(name) => onChange({ name })}
            />
            <CheckField
              label="The rows have values of their own in that column"
              {...bound(form, 'keep')}
            />
          </>
        )}
        <small>Headings and subtotals count as filtered out.</small>
      </>
    );
  },
};

export const unpivot: StageForm<'unpivot'> = {
  initial(columns, start) {
    const rest = columns.slice(namesOf(columns).indexOf(startName(columns, start, isNumber)));
    const [first] = rest;
    // The chosen column, and those of its kind that follow it.
    const end = rest.findIndex(
      (own) => !own.isTypeOpen && first && isNumber(own) !== isNumber(first),
    );
    const turned = end > 0 ? rest.slice(0, end) : rest;
    const [names = '', values = ''] = freeNames(columns, 'Name', 'Value');
    return { kind: 'unpivot', columns: namesOf(turned), names, values };
  },
  Form: (form) => (
    <>
      <Checklist
        label="Make a row of each of these"
        names={namesOf(form.columns)}
        {...bound(form, 'columns')}
      />
      <div className="pair">
        <NameField label="Column for their names" {...bound(form, 'names')} />
        <NameField label="Column for their values" {...bound(form, 'values')} />
      </div>
      <CheckField label="Make no row of an empty cell" {...bound(form, 'skipEmpty')} />
    </>
  ),
};

/** The values of the naming column in the whole file. Until some are ticked, all are. */
function Headings(form: FormProps<'pivot'>) {
  const { settings, columns, onChange } = form;
  const recipe = useSessionState('recipe');
  const { steps } = use(StageInputContext);
  const key = JSON.stringify([settings.names, steps]);
  const answer = useAnswer(key, (bridge, watch) =>
    bridge.run(watch, (engine, task) =>
      engine.values(task, settings.names, { ...recipe, steps, target: undefined }),
    ),
  );
  const type = columns.find(({ name }) => name === settings.names)?.type ?? 'text';
  const found = (answer.key === key ? (answer.value?.values ?? []) : [])
    .flatMap(({ value }) => value || [])
    .slice(0, MOST_PIVOT_COLUMNS)
    .sort((a, b) => compareKeys(sortKey(a, type), sortKey(b, type)));
  if (found.every(monthNumber)) found.sort((a, b) => (monthNumber(a) ?? 0) - (monthNumber(b) ?? 0));
  const tickAll = useEffectEvent(() => {
    if (settings.headings.length === 0 && found.length > 0) onChange({ headings: found });
  });
  useEffect(() => tickAll(), [answer.key]);
  return answer.key === key ? (
    <Checklist label="The new columns" names={found} {...bound(form, 'headings')} />
  ) : (
    <Waiting label="Looking for the values" answer={answer} />
  );
}

export const pivot: StageForm<'pivot'> = {
  initial(columns, start) {
    const names = startName(columns, start);
    const others = columns.filter(({ name }) => name !== names).toReversed();
    return { kind: 'pivot', names, values: firstName(others, isNumber), headings: [] };
  },
  Form(form) {
    const { settings, columns, onChange } = form;
    const others = namesOf(columns).filter(
      (name) => name !== settings.names && name !== settings.values,
    );
    return (
      <>
        <div className="pair">
          <ColumnField
            label="Names from"
            columns={columns}
            value={settings.names}
            onChange={(names) => onChange({ names, headings: [] })}
          />
          <ColumnField label="Values from" columns={columns} {...bound(form, 'values')} />
        </div>
        <Headings {...form} />
        <Checklist
          label="One row for each"
          names={others}
          value={settings.columns ?? others}
          onChange={(names) => onChange({ columns: names })}
        />
        <SelectField
          label="Where a cell has several values"
          choices={[[undefined, 'Flag it'], ...MEASURES]}
          {...bound(form, 'measure')}
        />
      </>
    );
  },
};
