import { createContext, type ReactNode, use, useId, useState } from 'react';

interface Labelled {
  label: string;
  /** The label is for screen readers alone. */
  isBare?: boolean;
  hint?: ReactNode;
}

export function Field({
  label,
  isBare,
  hint,
  id,
  children,
}: Labelled & { id: string; children: ReactNode }) {
  return (
    <div className="field">
      <label htmlFor={id} className={isBare ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {children}
      {hint && <small>{hint}</small>}
    </div>
  );
}

/** True around a form that is only a draft. Its fields then report every key, for the preview. */
export const LiveFields = createContext(false);

/** Text that becomes one change, and so one step of undo, when the user leaves it or presses Enter. */
function useDraft(value: string, onCommit: (text: string) => void) {
  const [draft, setDraft] = useState<string>();
  const isLive = use(LiveFields);
  function commit(): void {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  }
  const props = {
    value: draft ?? value,
    dir: 'auto',
    spellCheck: false,
    onChange({ target }: { target: { value: string } }) {
      setDraft(target.value);
      if (isLive) onCommit(target.value);
    },
    onBlur: commit,
  };
  return { props, commit, revert: () => setDraft(undefined) };
}

interface TextProps extends Labelled {
  value: string | undefined;
  /** Gets undefined for no text. */
  onChange: (text: string | undefined) => void;
  placeholder?: string;
  suggestions?: readonly string[];
}

export function TextField({
  value = '',
  onChange,
  placeholder,
  suggestions,
  ...labelled
}: TextProps) {
  const id = useId();
  const { props, commit, revert } = useDraft(value, (text) => onChange(text || undefined));
  return (
    <Field {...labelled} id={id}>
      <input
        {...props}
        id={id}
        placeholder={placeholder}
        list={suggestions && `${id}-list`}
        autoComplete="off"
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') revert();
        }}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
    </Field>
  );
}

interface LiveProps extends Labelled {
  value: string;
  onChange: (text: string) => void;
  placeholder?: string;
}

/** Reports every key. Its text is selected when it gets the focus, ready to be typed over. */
export function LiveField({ value, onChange, placeholder, ...labelled }: LiveProps) {
  const id = useId();
  return (
    <Field {...labelled} id={id}>
      <input
        id={id}
        dir="auto"
        autoComplete="off"
        placeholder={placeholder}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onFocus={({ target }) => target.select()}
      />
    </Field>
  );
}

interface CountProps extends Omit<TextProps, 'value' | 'onChange'> {
  value: number | undefined;
  onChange: (count: number | undefined) => void;
}

/** A whole number. Other text is ignored. */
export function CountField({ value, onChange, ...rest }: CountProps) {
  function change(text: string | undefined): void {
    if (text === undefined) onChange(undefined);
    else if (/^\d[\d, ]{0,14}$/.test(text.trim())) onChange(Number(text.replace(/\D/g, '')));
  }
  return <TextField {...rest} value={value?.toString()} onChange={change} />;
}

interface ListProps extends Labelled {
  value: readonly string[] | undefined;
  /** Gets undefined for an empty list. */
  onChange: (items: string[] | undefined) => void;
  placeholder?: string;
}

/** One item a line. */
export function ListField({
  value = [],
  onChange,
  placeholder = 'One on each line',
  ...labelled
}: ListProps) {
  const id = useId();
  const { props } = useDraft(value.join('\n'), (text) => {
    const items = text.split('\n').flatMap((line) => line.trim() || []);
    onChange(items.length > 0 ? items : undefined);
  });
  return (
    <Field {...labelled} id={id}>
      <textarea
        {...props}
        id={id}
        placeholder={placeholder}
        rows={Math.min(8, Math.max(2, props.value.split('\n').length))}
      />
    </Field>
  );
}

export type Choice<Value> = readonly [value: Value, label: string];

export function choicesOf<Value extends string>(labels: Record<Value, string>): Choice<Value>[] {
  return Object.entries(labels) as [Value, string][];
}

interface SelectProps<Value> extends Labelled {
  value: Value;
  choices: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

export function SelectField<const Value extends string | number | null | undefined>({
  value,
  choices,
  onChange,
  ...labelled
}: SelectProps<Value>) {
  const id = useId();
  const all = choices.some(([own]) => own === value)
    ? choices
    : [[value, String(value ?? '')] as const, ...choices];
  return (
    <Field {...labelled} id={id}>
      <select
        id={id}
        value={all.findIndex(([own]) => own === value)}
        onChange={({ target }) => {
          const chosen = all[Number(target.value)];
          if (chosen) onChange(chosen[0]);
        }}
      >
        {all.map(([, label], at) => (
          <option key={at} value={at}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

interface CheckProps {
  label: ReactNode;
  value: boolean | undefined;
  /** Gets undefined when it is cleared, which leaves the setting out of the recipe. */
  onChange: (value: true | undefined) => void;
  isBare?: boolean;
}

export function CheckField({ label, value, onChange, isBare }: CheckProps) {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={value ?? false}
        onChange={({ target }) => onChange(target.checked || undefined)}
      />
      <span className={isBare ? 'visually-hidden' : undefined}>{label}</span>
    </label>
  );
}

interface ChecklistProps {
  label: string;
  names: readonly string[];
  /** In the order in which they were ticked. */
  value: readonly string[];
  onChange: (names: string[]) => void;
}

export function Checklist({ label, names, value, onChange }: ChecklistProps) {
  const ticked = new Set(value);
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="checklist">
        {[...new Set([...names, ...value])].map((name) => (
          <CheckField
            key={name}
            label={<bdi>{name}</bdi>}
            value={ticked.has(name)}
            onChange={(isOn) =>
              onChange(isOn ? [...value, name] : value.filter((other) => other !== name))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}

interface OptionProps {
  label: ReactNode;
  /** What it would give, on the user's own values. */
  preview?: ReactNode;
  isChosen: boolean;
  onClick: () => void;
}

/** One of several alternatives that are shown with their effect. */
export function Option({ label, preview, isChosen, onClick }: OptionProps) {
  return (
    <button type="button" className="option" aria-pressed={isChosen} onClick={onClick}>
      <span>{label}</span> <bdi className="muted">{preview}</bdi>
    </button>
  );
}
