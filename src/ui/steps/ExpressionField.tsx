import { useId, useState } from 'react';
import { messageOf } from '../../core/base/refusal';
import type { Column } from '../../core/base/table';
import { compileExpression } from '../../core/steps/expression/compile';
import { FUNCTIONS } from '../../core/steps/expression/functions';
import { nameInExpression } from '../../core/steps/expression/syntax';
import { Field } from '../controls/fields';

interface Props {
  label: string;
  example: string;
  value: string;
  columns: readonly Column[];
  isCondition?: boolean;
  onChange: (expression: string) => void;
}

export function refusalMessage(
  source: string,
  columns: readonly Column[],
  isCondition?: boolean,
): string | undefined {
  try {
    compileExpression(source, columns, isCondition ? 'filter' : 'formula');
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

const LISTED_COLUMNS = 60;

/** Checks the expression at every key, and applies it on Enter or on leaving the field. */
export function ExpressionField({ label, example, value, columns, isCondition, onChange }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const source = draft ?? value;
  const refusal = refusalMessage(source, columns, isCondition);

  function commit(): void {
    if (draft !== undefined) onChange(draft);
    setDraft(undefined);
  }
  return (
    <>
      <Field id={id} label={label}>
        <textarea
          id={id}
          className="code"
          rows={2}
          spellCheck={false}
          placeholder={example}
          value={source}
          aria-invalid={refusal !== undefined && source !== ''}
          aria-describedby={`${id}-refusal`}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            commit();
          }}
        />
        <small
          id={`${id}-refusal`}
          className={refusal && source ? 'why' : undefined}
          aria-live="polite"
        >
          {source === ''
            ? `For example: ${example}`
            : (refusal ?? (draft === undefined ? 'Applied.' : 'Press Enter to apply.'))}
        </small>
      </Field>
      <details className="reference">
        <summary>Names and functions</summary>
        <p>
          <code>
            {columns
              .slice(0, LISTED_COLUMNS)
              .map(({ name }) => nameInExpression(name))
              .join(', ')}
          </code>
        </p>
        <p>
          <code>+ - * / % == != &lt; &lt;= &gt; &gt;= and or not</code>
        </p>
        <p>
          <code>{FUNCTIONS.map(({ usage }) => usage).join('\n')}</code>
        </p>
      </details>
    </>
  );
}
