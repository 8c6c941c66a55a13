import type { KeyboardEvent } from 'react';
import { formatCount } from '../../core/base/phrases';

export interface Tab<Id> {
  id: Id;
  label: string;
  count?: number;
  tone?: 'warning' | 'error';
}

interface Props<Id> {
  label: string;
  tabs: Tab<Id>[];
  selected: Id;
  onSelect: (id: Id) => void;
  /** The id of the element that shows the selected tab. */
  panel: string;
}

export function Tabs<Id extends string>({ label, tabs, selected, onSelect, panel }: Props<Id>) {
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const at = tabs.findIndex(({ id }) => id === selected);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const tab = event.currentTarget.querySelectorAll('button')[(next + tabs.length) % tabs.length];
    tab?.focus();
    tab?.click();
  }
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label: own, count, tone }) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === selected}
          aria-controls={panel}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {own} {count ? <span className={`badge ${tone ?? ''}`}>{formatCount(count)}</span> : null}
        </button>
      ))}
    </div>
  );
}
