import { use, useId, useRef, useState } from 'react';
import { messageOf } from '../../core/base/refusal';
import type { Column } from '../../core/base/table';
import { compileExpression } from '../../core/steps/expression/compile';
import { FUNCTIONS } from '../../core/steps/expression/functions';
import { nameInExpression } from '../../core/steps/expression/syntax';
import { Field } from '../controls/fields';
import { FormulaPreview } from './FormulaPreview';
import { StageInputContext } from './stage-input';
import { useCompletion } from './use-completion';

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

/** Checks and completes the expression at every key, and applies it on Enter or on leaving the field. */
export function ExpressionField({ label, example, value, columns, isCondition, onChange }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const source = draft ?? value;
  const refusal = refusalMessage(source, columns, isCondition);

  const { isDraft } = use(StageInputContext);
  const field = useRef<HTMLTextAreaElement>(null);
  const onInput = isDraft ? onChange : setDraft;
  const list = useCompletion(source, columns, onInput);
  const isListing = list.completions.length > 0;
  const outcome = draft === undefined ? 'Applied.' : 'Press Enter to apply.';

  function commit(text = draft): void {
    if (text !== undefined) onChange(text);
    setDraft(undefined);
    list.close();
  }
  return (
    <>
      <Field id={id} label={label}>
        <textarea
          ref={field}
          id={id}
          enterKeyHint="done"
          autoCapitalize="off"
          aria-autocomplete="list"
          aria-controls={isListing ? `${id}-list` : undefined}
          aria-activedescendant={isListing ? `${id}-${list.chosen}` : undefined}
          className="code"
          rows={2}
          spellCheck={false}
          placeholder={example}
          value={source}
          aria-invalid={refusal !== undefined && source !== '' && !isListing}
          aria-describedby={`${id}-refusal`}
          onChange={({ target }) => {
            onInput(target.value);
            list.openAt(target.selectionEnd);
          }}
          onBlur={() => commit()}
          onKeyDown={(event) => {
            const isTaken = list.onKeyDown(event);
            if (isTaken) event.stopPropagation();
            else if (event.key === 'Enter') commit();
            if (isTaken || event.key === 'Enter') event.preventDefault();
          }}
        />
        {isListing && (
          <ul id={`${id}-list`} className="completions code" role="listbox" aria-label="Names">
            {list.completions.map((completion, at) => (
              <li
                key={completion.text}
                id={`${id}-${at}`}
                role="option"
                className="clipped"
                aria-selected={at === list.chosen}
                onMouseDown={(event) => {
                  event.preventDefault();
                  list.accept(completion, field.current);
                }}
              >
                {completion.label}
              </li>
            ))}
          </ul>
        )}
        <small
          id={`${id}-refusal`}
          className={refusal && source ? 'why' : undefined}
          aria-live="polite"
        >
          {source === ''
            ? `For example: ${example}`
            : (refusal ?? (isDraft ? 'The formula is valid.' : outcome))}
        </small>
      </Field>
      {!isCondition && <FormulaPreview source={source} onChange={commit} />}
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
