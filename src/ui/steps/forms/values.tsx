import { freeNames } from '../../../core/steps/names';
import { nameChoices } from '../../controls/choices';
import { CheckField, SelectField, TextField } from '../../controls/fields';
import { ExpressionField } from '../ExpressionField';
import { ColumnField, firstName, isText, Items, namesOf, type StageForm } from '../form';

/** Steps that make or change values. */

export const compute: StageForm<'compute'> = {
  initial: (columns) => ({
    kind: 'compute',
    name: freeNames(columns, 'Computed').join(),
    expression: '',
  }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <TextField
        label="Name of the column"
        hint="A name that is taken replaces that column."
        value={settings.name}
        onChange={(name) => name && onChange({ name })}
      />
      <ExpressionField
        label="Formula"
        example="round(Qty * Price, 2)"
        columns={columns}
        value={settings.expression}
        onChange={(expression) => onChange({ expression })}
      />
    </>
  ),
};

export const replace: StageForm<'replace'> = {
  initial: () => ({ kind: 'replace', find: '', with: '' }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <SelectField
        label="In"
        value={settings.column}
        choices={[[undefined, 'All text columns'], ...nameChoices(namesOf(columns))]}
        onChange={(column) => onChange({ column })}
      />
      <div className="pair">
        <TextField
          label="Find"
          value={settings.find}
          onChange={(find = '') => onChange({ find })}
        />
        <TextField
          label="Replace with"
          value={settings.with}
          onChange={(text = '') => onChange({ with: text })}
        />
      </div>
      <CheckField
        label="Ignore case"
        value={settings.ignoreCase}
        onChange={(ignoreCase) => onChange({ ignoreCase })}
      />
      <CheckField
        label="Regular expression, with $1 for a group"
        value={settings.pattern}
        onChange={(pattern) => onChange({ pattern })}
      />
    </>
  ),
};

export const replaceValues: StageForm<'replaceValues'> = {
  initial: (columns) => ({
    kind: 'replaceValues',
    column: firstName(columns, isText),
    pairs: [['', '']],
  }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <ColumnField
        columns={columns}
        value={settings.column}
        onChange={(column) => onChange({ column })}
      />
      <Items<[string, string]>
        noun="value"
        items={settings.pairs}
        fresh={['', '']}
        onChange={(pairs) => onChange({ pairs })}
      >
        {([from, to], change, number) => (
          <>
            <TextField
              label={`Value ${number}`}
              isBare
              placeholder="Whole value"
              value={from}
              onChange={(text = '') => change([text, to])}
            />
            <TextField
              label={`Replacement ${number}`}
              isBare
              placeholder="Becomes"
              value={to}
              onChange={(text = '') => change([from, text])}
            />
          </>
        )}
      </Items>
      <small>The column’s menu can find spellings that mean the same.</small>
    </>
  ),
};
