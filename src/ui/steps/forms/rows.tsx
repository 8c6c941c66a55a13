import { Checklist, choicesOf, CountField, SelectField } from '../../controls/fields';
import { ColumnField, firstName, Items, namesOf, type StageForm } from '../form';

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
  initial: () => ({ kind: 'dedupe' }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <Checklist
        label="Compare only these columns"
        names={namesOf(columns)}
        value={settings.columns ?? []}
        onChange={(names) => onChange({ columns: names })}
      />
      <small>With none ticked, whole rows are compared. The first row stays.</small>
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
