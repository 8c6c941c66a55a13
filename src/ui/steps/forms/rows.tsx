import { CheckField, Checklist, choicesOf, CountField, SelectField } from '../../controls/fields';
import { bound, ColumnField, firstName, Items, namesOf, type StageForm } from '../form';

/** Steps that order or leave out rows and columns. */

const DIRECTIONS = choicesOf({ up: 'Ascending', down: 'Descending' });

export const sort: StageForm<'sort'> = {
  initial: (columns) => ({ kind: 'sort', by: [{ column: firstName(columns) }] }),
  Form: ({ settings, columns, onChange }) => (
    <Items
      noun="sort key"
      items={settings.by}
      fresh={{ column: firstName(columns) }}
      onChange={(by) => onChange({ by })}
    >
      {(key, change, number) => (
        <>
          <ColumnField
            label={`Sort key ${number}`}
            isBare
            columns={columns}
            value={key.column}
            onChange={(column) => change({ ...key, column })}
          />
          <SelectField
            label={`Direction ${number}`}
            isBare
            value={key.descending ? 'down' : 'up'}
            choices={DIRECTIONS}
            onChange={(direction) =>
              change({ ...key, descending: direction === 'down' || undefined })
            }
          />
        </>
      )}
    </Items>
  ),
};

export const dedupe: StageForm<'dedupe'> = {
  initial: (_, { chosen }) => ({
    kind: 'dedupe',
    columns: chosen && [chosen.name],
    loose: true,
    skipEmpty: true,
  }),
  Form: (form) => (
    <>
      <Checklist
        label="Compare only these columns, or whole rows"
        names={namesOf(form.columns)}
        value={form.settings.columns ?? []}
        onChange={(columns) => form.onChange({ columns })}
      />
      <CheckField label="Ignore case and spacing" {...bound(form, 'loose')} />
      {Boolean(form.settings.columns?.length) && (
        <CheckField
          label="Keep every row where one of them is empty"
          {...bound(form, 'skipEmpty')}
        />
      )}
      <SelectField
        label="Of equal rows, keep"
        choices={[
          [undefined, 'The first'],
          ['last', 'The last'],
        ]}
        {...bound(form, 'keep')}
      />
    </>
  ),
};

export const head: StageForm<'head'> = {
  initial: () => ({ kind: 'head', rows: 100 }),
  Form: ({ settings, onChange }) => (
    <CountField
      label="Rows to keep"
      value={settings.rows}
      onChange={(rows = 0) => onChange({ rows })}
    />
  ),
};

export const select: StageForm<'select'> = {
  initial: (columns) => ({ kind: 'select', columns: namesOf(columns) }),
  Form: ({ settings, columns, onChange }) => (
    <Checklist
      label="Keep these, in the order ticked"
      names={namesOf(columns)}
      value={settings.columns}
      onChange={(names) => onChange({ columns: names })}
    />
  ),
};
