import { isDateType, isNumberType } from '../../../core/base/table';
import { nameChoices } from '../../controls/choices';
import { choicesOf, SelectField } from '../../controls/fields';
import { ColumnField, firstName, Items, namesOf, type StageForm } from '../form';

const PERIODS = choicesOf({ day: 'By day', month: 'By month', year: 'By year' });
export const MEASURES = choicesOf({
  count: 'Count',
  sum: 'Sum',
  min: 'Minimum',
  max: 'Maximum',
  mean: 'Mean',
});

export const summarize: StageForm<'summarize'> = {
  initial: (columns) => ({
    kind: 'summarize',
    by: [{ column: firstName(columns, ({ type }) => type === 'text') }],
    measures: [{ measure: 'count' }],
  }),
  Form({ settings, columns, onChange }) {
    const amount = (
      columns.find(({ type }) => type === 'decimal') ??
      columns.find(({ type }) => isNumberType(type))
    )?.name;
    return (
      <>
        <h3>Group by</h3>
        <Items
          noun="grouping"
          items={settings.by}
          fresh={{
            column: firstName(columns, ({ name }) =>
              settings.by.every(({ column }) => column !== name),
            ),
          }}
          onChange={(by) => onChange({ by })}
        >
          {(group, change, number) => (
            <>
              <ColumnField
                label={`Grouping ${number}`}
                isBare
                columns={columns}
                value={group.column}
                onChange={(column) => change({ column })}
              />
              {columns.some(({ name, type }) => name === group.column && isDateType(type)) && (
                <SelectField
                  label={`Period ${number}`}
                  isBare
                  value={group.period}
                  choices={[[undefined, 'Each value'], ...PERIODS]}
                  onChange={(period) => change({ ...group, period })}
                />
              )}
            </>
          )}
        </Items>
        <h3>For each group</h3>
        <Items
          noun="figure"
          items={settings.measures}
          fresh={{ measure: 'sum', column: amount }}
          onChange={(measures) => onChange({ measures })}
        >
          {(own, change, number) => (
            <>
              <SelectField
                label={`Figure ${number}`}
                isBare
                value={own.measure}
                choices={MEASURES}
                onChange={(measure) => change({ ...own, measure, column: own.column ?? amount })}
              />
              <SelectField
                label={`Column of figure ${number}`}
                isBare
                value={own.column}
                choices={[[undefined, 'Rows'], ...nameChoices(namesOf(columns))]}
                onChange={(column) => change({ ...own, column })}
              />
            </>
          )}
        </Items>
        <small>Each group becomes one row. Its other rows count as filtered out.</small>
      </>
    );
  },
};
