import type { Column } from '../../../core/base/table';
import { uniqueNames } from '../../../core/steps/names';
import { nameChoices } from '../../controls/choices';
import { CheckField, ListField, SelectField, TextField } from '../../controls/fields';
import { ExpressionField } from '../ExpressionField';
import { ColumnField, firstName, Items, namesOf, type StageForm } from '../form';

/** Steps that make or change values. */

const isText = ({ type }: Column): boolean => type === 'text';

function freshNames(columns: readonly Column[], ...wanted: string[]): string[] {
  return uniqueNames([...namesOf(columns), ...wanted]).slice(columns.length);
}

export const compute: StageForm<'compute'> = {
  initial: (columns) => ({
    kind: 'compute',
    name: freshNames(columns, 'Computed').join(),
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
        label="Expression"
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
      <small>To find spellings that mean the same, open the column under Columns.</small>
    </>
  ),
};

export const split: StageForm<'split'> = {
  initial: (columns) => ({
    kind: 'split',
    column: firstName(columns, isText),
    at: ' ',
    into: freshNames(columns, 'First', 'Rest'),
  }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <div className="pair">
        <ColumnField
          columns={columns}
          value={settings.column}
          onChange={(column) => onChange({ column })}
        />
        <TextField
          label="Split at"
          placeholder="A space"
          value={settings.at === ' ' ? '' : settings.at}
          onChange={(at = ' ') => onChange({ at })}
        />
      </div>
      <ListField
        label="Into the columns"
        hint="The last one takes the rest of the text."
        value={settings.into}
        onChange={(into = []) => onChange({ into })}
      />
      <CheckField
        label="Keep the original column"
        value={settings.keep}
        onChange={(keep) => onChange({ keep })}
      />
    </>
  ),
};
