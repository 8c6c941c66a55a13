import { type ReactNode, useEffect, useId, useRef } from 'react';
import { IconButton } from './Icon';

interface Props {
  title: string;
  onClose: () => void;
  isWide?: boolean;
  /** The focus starts in the first text that is still to be typed, and not in the first field. */
  startsAtBlank?: boolean;
  /** The main button. It closes the dialog. `otherwise` labels the one beside it, if not as Cancel. */
  action?: { label: string; run?: () => void; disabled?: boolean; otherwise?: string | false };
  children: ReactNode;
}

export function Dialog({ title, onClose, isWide, startsAtBlank, action, children }: Props) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    const fields = dialog.current?.querySelectorAll<HTMLInputElement>(
      '.dialog-body :is(input, textarea, select, button)',
    );
    const all = [...(fields ?? [])];
    const isBlank = (field: HTMLInputElement): boolean =>
      startsAtBlank === true && /^text/.test(field.type) && field.value === '';
    (all.find(isBlank) ?? all[0])?.focus();
  }, [startsAtBlank]);
  // Closing through the element gives the focus back to what opened it.
  const close = (): void => dialog.current?.close();

  function finish(): void {
    if (action?.disabled) return;
    action?.run?.();
    close();
  }

  return (
    <dialog
      ref={dialog}
      className={isWide ? 'wide' : undefined}
      aria-labelledby={id}
      onClose={({ target }) => target === dialog.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <IconButton icon="close" label="Close" onClick={close} />
      </div>
      <div
        className="dialog-body stack"
        onKeyDown={(event) => {
          const isOneLine = (event.target as Element).matches('input, [enterkeyhint="done"]');
          if (event.key !== 'Enter' || !action?.run || !isOneLine) return;
          event.preventDefault();
          finish();
        }}
      >
        {children}
      </div>
      {action && (
        <div className="dialog-foot">
          {action.run && action.otherwise !== false && (
            <button onClick={close}>{action.otherwise ?? 'Cancel'}</button>
          )}
          <button className="primary" disabled={action.disabled} onClick={finish}>
            {action.label}
          </button>
        </div>
      )}
    </dialog>
  );
}
