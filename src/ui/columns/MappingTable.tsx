import { useState } from 'react';
import { formatCount, listOf, quoted } from '../../core/base/phrases';
import { availableColumns } from '../../core/recipe/result/list';
import { type Choice, TextField } from '../controls/fields';
import { editResult } from '../session/column-edits';
import { useSession, useSummary } from '../session/context';
import { feedsOf } from './feeds';
import { MappingRow } from './MappingRow';
import type { ShownLayout } from './use-layout';
import type { Matches } from './use-matches';

const PAGE = 40;

export function MappingTable({ layout, matches }: { layout: ShownLayout; matches: Matches }) {
  const session = useSession();
  const summary = useSummary();
  const [shown, setShown] = useState(PAGE);
  const kept = layout.columns.filter(({ drop }) => !drop);
  const sources = availableColumns(layout).map(({ name }): Choice<string> => {
    const own = layout.mapped.get(name);
    const [feed = name] = own ? feedsOf(own, summary) : ['from a step'];
    return [name, feed === name ? name : `${name} (${feed})`];
  });
  const used = new Set([
    ...kept.map(({ source }) => source),
    ...matches.sources.flatMap(({ from, reads = [] }) => [from, ...reads]),
  ]);
  const leftOut = sources.flatMap(([name]) => (used.has(name) ? [] : quoted(name)));

  function add(name: string): void {
    editResult(session, (all) => {
      const isKnown = all.some((own) => own.name === name);
      return isKnown
        ? all.map((own) => (own.name === name ? { ...own, drop: false } : own))
        : [...all, { name, value: '' }];
    });
  }
  return (
    // Enter ends the typing in one field, and must not close the dialog.
    <div className="stack" onKeyDown={(event) => event.key === 'Enter' && event.stopPropagation()}>
      <ul className="plain-list mapping">
        <li className="mapping-row mapping-head" aria-hidden>
          <span>Column of the result</span>
          <span>Comes from</span>
          <span>Sample values</span>
        </li>
        {kept.slice(0, shown).map((column, at) => (
          <MappingRow
            key={at}
            column={column}
            layout={layout}
            matches={matches}
            sources={sources}
          />
        ))}
      </ul>
      {kept.length > shown && (
        <button onClick={() => setShown(shown + PAGE)}>
          Show more ({formatCount(kept.length - shown)} left)
        </button>
      )}
      <div className="mapping-row">
        <TextField
          label="Add a column to the result"
          isBare
          placeholder="Add a column"
          value=""
          onChange={(name) => name?.trim() && add(name.trim())}
        />
        {leftOut.length > 0 && <p className="muted left-out">Left out: {listOf(leftOut, 8)}</p>}
      </div>
    </div>
  );
}
