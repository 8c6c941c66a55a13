import { type ReactNode, type ToggleEvent, useId, useRef, useState } from 'react';
import { Icon } from './Icon';

interface Props {
  /** The button's content. */
  label: ReactNode;
  /** Names the panel for screen readers. */
  title: string;
  className?: string;
  /** A menu is narrow, and closes when one of its buttons is pressed. */
  isMenu?: boolean;
  /** A long menu, which would not fit the screen in one column. */
  hasTwoColumns?: boolean;
  isWide?: boolean;
  children: ReactNode;
}

const WIDTH = { menu: 264, panel: 400, wide: 680 };
const MARGIN = 8;

/** A button with a panel under it. The browser closes it on Escape or a click outside. */
export function Popover({
  label,
  title,
  className,
  isMenu,
  hasTwoColumns,
  isWide,
  children,
}: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);

  function place({ currentTarget: { style }, newState }: ToggleEvent<HTMLDivElement>): void {
    setOpen(newState === 'open');
    const anchor = button.current?.getBoundingClientRect();
    if (!anchor) return;
    const width = Math.min(
      WIDTH[isMenu && !hasTwoColumns ? 'menu' : isWide ? 'wide' : 'panel'],
      innerWidth - 2 * MARGIN,
    );
    const opensUp = anchor.top > 0.6 * innerHeight;
    style.width = `${width}px`;
    const left = isWide ? anchor.right - width : anchor.left;
    style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    style.top = opensUp ? 'auto' : `${anchor.bottom + 4}px`;
    style.bottom = opensUp ? `${innerHeight - anchor.top + 4}px` : 'auto';
    style.maxHeight = `${(opensUp ? anchor.top : innerHeight - anchor.bottom) - 2 * MARGIN}px`;
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        className={className}
        popoverTarget={id}
        aria-expanded={isOpen}
      >
        {label}
        <Icon name="down" />
      </button>
      <div
        id={id}
        popover="auto"
        role="group"
        aria-label={title}
        className={isMenu ? 'popover menu' : 'popover'}
        onBeforeToggle={place}
        onClick={({ target, currentTarget }) => {
          if (isMenu && target instanceof Element && target.closest('button'))
            currentTarget.hidePopover();
        }}
      >
        {isOpen && <div className={hasTwoColumns ? 'two-columns' : 'stack'}>{children}</div>}
      </div>
    </>
  );
}
