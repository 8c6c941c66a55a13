import { freeNames } from '../../../core/steps/names';
import { CheckField, Checklist, ListField, TextField } from '../../controls/fields';
import {
  type Bound,
  bound,
  ColumnField,
  DecimalField,
  type FormProps,
  KeepField,
  NameField,
  namesOf,
  type StageForm,
  startName,
} from '../form';

/** Steps that take a column apart, or make one of several. */

function SpacedField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (text: string) => void;
}) {
  return (
    <TextField
      label={label}
      placeholder="A space"
      value={value === ' ' ? '' : value}
      onChange={(text = ' ') => onChange(text)}
    />
  );
}

/** A field for each column that a step splits into. */
function PartNames({ labels, value, onChange }: Bound<string[]> & { labels: string[] }) {
  return (
    <div className="pair">
      {value.map((name, at) => (
        <NameField
          key={at}
          label={labels[at]}
          value={name}
          onChange={(fresh) => onChange(value.with(at, fresh))}
        />
      ))}
    </div>
  );
}

function SeparatorFields(form: FormProps<'split'> | FormProps<'splitRows'>) {
  const { settings, columns, onChange } = form;
  return (
    <>
      <div className="pair">
        <ColumnField
          columns={columns}
          value={settings.column}
          onChange={(column) => onChange({ column })}
        />
        <SpacedField label="Split at" value={settings.at} onChange={(at) => onChange({ at })} />
      </div>
      <CheckField
        label={`Regular expression${settings.kind === 'split' ? '; its groups, if any, become the columns' : ''}`}
        value={settings.pattern}
        onChange={(pattern) => onChange({ pattern })}
      />
    </>
  );
}

export const split: StageForm<'split'> = {
  initial(columns, start) {
    const column = startName(columns, start);
    return {
      kind: 'split',
      column,
      at: ' ',
      into: freeNames(columns, `${column} 1`, `${column} 2`),
    };
  },
  Form: (form) => (
    <>
      <SeparatorFields {...form} />
      <CheckField label="Split at the last one" {...bound(form, 'last')} />
      <ListField
        label="Into the columns"
        hint={`The ${form.settings.last ? 'first' : 'last'} one takes the rest of the text.`}
        value={form.settings.into}
        onChange={(into = []) => form.onChange({ into })}
      />
      <KeepField {...bound(form, 'keep')} />
    </>
  ),
};

export const splitName: StageForm<'splitName'> = {
  initial: (columns, start) => ({
    kind: 'splitName',
    column: startName(columns, start),
    into: freeNames(columns, 'First Name', 'Last Name'),
  }),
  Form(form) {
    const { settings, columns, onChange } = form;
    const { into } = settings;
    return (
      <>
        <ColumnField columns={columns} {...bound(form, 'column')} />
        <PartNames
          labels={['Column of the first name', 'Column of the last name', 'Column of the title']}
          {...bound(form, 'into')}
        />
        <CheckField
          label="Give titles such as Dr. a column of their own"
          value={into.length > 2}
          onChange={(isOn) =>
            onChange({ into: isOn ? [...into, ...freeNames(columns, 'Title')] : into.slice(0, 2) })
          }
        />
        <KeepField {...bound(form, 'keep')} />
      </>
    );
  },
};

export const splitRows: StageForm<'splitRows'> = {
  initial: (columns, start) => ({ kind: 'splitRows', column: startName(columns, start), at: ',' }),
  Form: SeparatorFields,
};

export const splitUnit: StageForm<'splitUnit'> = {
  initial(columns, start) {
    const column = startName(columns, start);
    const into = [column, ...freeNames(columns, `${column} unit`)];
    return { kind: 'splitUnit', column, into, decimal: start.decimal };
  },
  Form: (form) => (
    <>
      <div className="pair">
        <ColumnField columns={form.columns} {...bound(form, 'column')} />
        <DecimalField {...bound(form, 'decimal')} />
      </div>
      <PartNames labels={['Column of the amount', 'Column of the unit']} {...bound(form, 'into')} />
    </>
  ),
};

export const join: StageForm<'join'> = {
  initial(columns, start) {
    const names = namesOf(columns);
    const at = Math.max(0, Math.min(names.indexOf(startName(columns, start)), names.length - 2));
    const name = freeNames(columns, 'Joined').join();
    return { kind: 'join', columns: names.slice(at, at + 2), separator: ' ', name };
  },
  Form: (form) => (
    <>
      <Checklist
        label="Join these, in the order ticked"
        names={namesOf(form.columns)}
        {...bound(form, 'columns')}
      />
      <div className="pair">
        {form.settings.separator !== '' && (
          <SpacedField label="Between them" {...bound(form, 'separator')} />
        )}
        <NameField {...bound(form, 'name')} />
      </div>
      <CheckField
        label="Nothing between them"
        value={form.settings.separator === ''}
        onChange={(isOn) => form.onChange({ separator: isOn ? '' : ' ' })}
      />
      <KeepField isPlural {...bound(form, 'keep')} />
    </>
  ),
};
