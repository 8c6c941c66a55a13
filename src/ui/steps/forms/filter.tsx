import { useState } from 'react';
import { choicesOf, SelectField, TextField } from '../../controls/fields';
import { ExpressionField, refusalMessage } from '../ExpressionField';
import { ColumnField, firstName, type FormProps, type StageForm } from '../form';
import { fromExpression, type SimpleFilter, TESTS, toExpression } from '../simple-filter';

function FilterForm({ settings: { expression }, columns, onChange }: FormProps<'filter'>) {
  const [prefersText, setPrefersText] = useState(false);
  const simple = fromExpression(expression);
  if (!simple || prefersText) {
    return (
      <ExpressionField
        label="Keep rows where"
        example={'Amount > 100 and Status == "Paid"'}
        isCondition
        columns={columns}
        value={expression}
        onChange={(text) => onChange({ expression: text })}
      />
    );
  }
  const change = (changes: Partial<SimpleFilter>): void =>
    onChange({ expression: toExpression({ ...simple, ...changes }) });
  return (
    <>
      <ColumnField
        label="Keep rows where"
        columns={columns}
        value={simple.column}
        onChange={(column) => change({ column })}
      />
      <div className="pair">
        <SelectField
          label="Test"
          isBare
          value={simple.test}
          choices={choicesOf(TESTS)}
          onChange={(test) => change({ test })}
        />
        {!simple.test.endsWith('isEmpty') && (
          <TextField
            label="Value"
            isBare
            placeholder="Value"
            value={simple.value}
            onChange={(value = '') => change({ value })}
          />
        )}
      </div>
      <small className="why">{refusalMessage(expression, columns, true)}</small>
      <button className="link" onClick={() => setPrefersText(true)}>
        Write it as an expression
      </button>
    </>
  );
}

export const filter: StageForm<'filter'> = {
  initial: (columns) => ({
    kind: 'filter',
    expression: toExpression({ column: firstName(columns), test: 'contains', value: '' }),
  }),
  Form: FilterForm,
};
