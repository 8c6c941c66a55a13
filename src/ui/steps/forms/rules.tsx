import { Checklist, choicesOf, SelectField } from '../../controls/fields';
import { ExpressionField } from '../ExpressionField';
import { firstName, namesOf, type StageForm } from '../form';

type Policy = 'reject' | 'keep';

const POLICIES = choicesOf<Policy>({ reject: 'Reject it', keep: 'Keep it, flagged' });

export function PolicyField({
  value = 'reject',
  onChange,
}: {
  value: Policy | undefined;
  onChange: (changes: { onError: Policy }) => void;
}) {
  return (
    <SelectField
      label="When a row breaks the rule"
      value={value}
      choices={POLICIES}
      onChange={(onError) => onChange({ onError })}
    />
  );
}

export const row: StageForm<'row'> = {
  initial: () => ({ kind: 'row', expression: '' }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <ExpressionField
        label="Every row must meet"
        example="ShipDate >= OrderDate"
        isCondition
        columns={columns}
        value={settings.expression}
        onChange={(expression) => onChange({ expression })}
      />
      <PolicyField value={settings.onError} onChange={onChange} />
    </>
  ),
};

export const unique: StageForm<'unique'> = {
  initial: (columns) => ({ kind: 'unique', columns: [firstName(columns)] }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <Checklist
        label="No two rows may share"
        names={namesOf(columns)}
        value={settings.columns}
        onChange={(names) => onChange({ columns: names })}
      />
      <PolicyField value={settings.onError} onChange={onChange} />
    </>
  ),
};
