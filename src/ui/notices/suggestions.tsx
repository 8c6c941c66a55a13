import { useState } from 'react';
import type { ShownCell } from '../../core/explain/report-types';
import { withFragment } from '../../core/recipe/fragment';
import type { Suggestion } from '../../core/suggest/suggest';
import { layoutOf } from '../session/column-edits';
import { useAnswer, useSession } from '../session/context';
import type { Session } from '../session/session';
import { isChecked } from '../session/state';
import { useStore } from '../session/store';
import type { ShownNotice } from './notice';

function spelled(cells: readonly ShownCell[], isNamed: boolean): string {
  return cells
    .map(({ column, value }) => `${isNamed ? `${column}: ` : ''}${value || '(empty)'}`)
    .join(', ');
}

function BeforeAndAfter({ line, before, after }: Suggestion['example']) {
  const [first] = after;
  const isNamed = before.length > 1 || (first?.length ?? 0) > 1;
  const result = after
    .map((cells) => spelled(cells, isNamed))
    .filter(Boolean)
    .join('; ');
  return (
    <span className="before-after" title={`Line ${line}`}>
      <bdi>{spelled(before, isNamed || (first !== undefined && result === ''))}</bdi>{' '}
      <span aria-label="becomes" role="img">
        →
      </span>{' '}
      <bdi>{result || <em>removed</em>}</bdi>
    </span>
  );
}

/** A suggestion from before the last change is looked for again, and applied as it is now. */
async function accept(session: Session, shown: Suggestion, isStale: boolean): Promise<void> {
  const current = isStale
    ? await session.bridge.run({ signal: new AbortController().signal }, (engine, task) =>
        engine.suggest(task, session.state.recipe),
      )
    : [shown];
  const { recipe } = current.find(({ kind }) => kind === shown.kind) ?? {};
  if (recipe)
    session.change((own) =>
      withFragment(recipe.columns ? layoutOf(session.state).recipe : own, recipe),
    );
}

/** Looked for once every row has been checked. The last ones stay meanwhile, so that the grid does not jump. */
export function useSuggestions(): ShownNotice[] {
  const session = useSession();
  const { recipe, files } = useStore(session, (state) => state);
  const isReady = useStore(session, isChecked);
  const [taken, setTaken] = useState<Suggestion[]>([]);
  const { value, isPending } = useAnswer(
    isReady ? 'suggestions' : undefined,
    async (bridge, watch) => ({
      files,
      found: await bridge.run(watch, (engine, task) => engine.suggest(task, recipe)),
    }),
  );
  const open = value?.files === files ? value.found.filter((own) => !taken.includes(own)) : [];
  return open.map((own) => {
    function run(): void {
      setTaken([...taken, own]);
      void session.attempt(() => accept(session, own, isPending || !isReady));
    }
    return {
      text: own.text,
      detail: <BeforeAndAfter {...own.example} />,
      actions: [{ label: own.action, run }],
      isDismissible: true,
      suggestion: own.kind,
    };
  });
}

/** A warning that a suggestion would settle gets its example and its button, and stands for both. */
export function withSuggestions(
  notices: readonly ShownNotice[],
  suggestions: readonly ShownNotice[],
): ShownNotice[] {
  const settled = new Set(notices.map(({ suggestion }) => suggestion));
  return [
    ...notices.map((notice) => {
      const remedy = suggestions.find(({ suggestion }) => suggestion === notice.suggestion);
      return remedy ? { ...notice, actions: remedy.actions, detail: remedy.detail } : notice;
    }),
    ...suggestions.filter(({ suggestion }) => !settled.has(suggestion)),
  ];
}
