import { type SubmitEvent, useEffect, useState } from 'react';
import type { ViewCounts } from '../../core/workspace/views';
import { SelectField } from '../controls/fields';
import { type Tab, Tabs } from '../controls/Tabs';
import { useNavigation, useSession } from '../session/context';
import type { Navigation, Target } from '../session/state';
import type { Store } from '../session/store';

const SEARCH_DELAY_MS = 250;

/** With a target, the grid takes the keyboard once it has the rows that were found. */
function searchFor(navigation: Store<Navigation>, text: string, target?: Target): void {
  navigation.set({ filter: { ...navigation.state.filter, search: text || undefined }, target });
}

function Search() {
  const { navigation } = useSession();
  const { search = '' } = useNavigation('filter');
  const [draft, setDraft] = useState<string>();
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => {
      searchFor(navigation, draft);
      setDraft(undefined);
    }, SEARCH_DELAY_MS);
    return () => clearTimeout(timer);
  }, [draft, navigation]);
  return (
    <input
      type="search"
      aria-label="Search this view"
      placeholder="Search"
      value={draft ?? search}
      onChange={({ target }) => setDraft(target.value)}
      onKeyDown={({ key, currentTarget: { value }, nativeEvent }) => {
        if (key !== 'Enter' || nativeEvent.isComposing) return;
        setDraft(undefined);
        searchFor(navigation, value, { row: 1 });
      }}
    />
  );
}

const UNITS = [
  ['row', 'Row'],
  ['line', 'Line'],
] as const;

function GoTo() {
  const { navigation } = useSession();
  const [unit, setUnit] = useState<'row' | 'line'>('row');
  const [text, setText] = useState('');
  function go(event: SubmitEvent): void {
    event.preventDefault();
    const number = Number(text.replace(/\D/g, ''));
    if (number > 0)
      navigation.set({
        target: unit === 'row' ? { row: number } : { file: navigation.state.file, line: number },
      });
  }
  return (
    <form className="go-to" onSubmit={go}>
      <SelectField label="Count by" isBare value={unit} choices={UNITS} onChange={setUnit} />
      <input
        aria-label={`Go to ${unit}`}
        placeholder="Go to"
        inputMode="numeric"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </form>
  );
}

export function ViewBar({ counts, panel }: { counts: ViewCounts; panel: string }) {
  const { navigation } = useSession();
  const view = useNavigation('view');
  const tabs: Tab<Navigation['view']>[] = [
    { id: 'cleaned', label: 'Cleaned' },
    { id: 'original', label: 'Original' },
    { id: 'flagged', label: 'Flagged', count: counts.flagged, tone: 'warning' },
    { id: 'rejected', label: 'Rejected', count: counts.rejected, tone: 'error' },
    { id: 'filtered', label: 'Filtered out', count: counts.filtered },
    { id: 'setAside', label: 'Set aside', count: counts.setAside },
    { id: 'output', label: 'Output text' },
  ];
  return (
    <div className="view-bar">
      <Tabs
        label="Views"
        tabs={tabs.filter(({ id, count }) => count !== 0 || id === view)}
        selected={view}
        panel={panel}
        onSelect={(next) =>
          navigation.set({
            view: next,
            filter: { search: navigation.state.filter.search },
            target: undefined,
          })
        }
      />
      {view !== 'output' && (
        <div className="row">
          {counts.flagged > 0 && (
            <button
              title="F8, or Shift+F8 for the one before"
              onClick={() => navigation.set({ target: { problem: 1 } })}
            >
              Next problem
            </button>
          )}
          <Search />
          <GoTo />
        </div>
      )}
    </div>
  );
}
