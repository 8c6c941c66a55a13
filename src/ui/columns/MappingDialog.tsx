import { useState } from 'react';
import { plural } from '../../core/base/phrases';
import { isTemplate } from '../../core/recipe/target';
import { templateOf } from '../../core/recipe/template';
import { Dialog } from '../controls/Dialog';
import { MessageBanner } from '../controls/Toast';
import { useSession, useSummary } from '../session/context';
import { NameListDialog } from './BulkDialogs';
import { HeaderChecks, MappingTableMenu } from './MappingOptions';
import { MappingTable } from './MappingTable';
import { pickTemplate, takeTemplate } from './templates';
import { useLayout } from './use-layout';
import { acceptFeeds, acceptSources, useMatches } from './use-matches';

/** The one place where the result's columns get their sources. Each change shows in the grid at once. */
export function MappingDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const summary = useSummary();
  const layout = useLayout();
  const matches = useMatches(layout);
  const [isListing, setListing] = useState(false);
  const count = matches.sources.length + matches.feeds.size;
  const hasTemplate = isTemplate(layout.recipe.target);

  function accept(): void {
    if (hasTemplate) acceptSources(session, matches.sources, true);
    acceptFeeds(session, layout, summary, matches.feeds);
  }
  const action = {
    label: count > 0 ? `Accept ${plural(count, 'match', 'matches')}` : 'Done',
    otherwise: count > 0 && 'Not now',
    run: accept,
    disabled: hasTemplate && !matches.isReady,
  };
  return (
    <Dialog title="Map columns" isWide onClose={onClose} action={action}>
      <div className="row">
        <button onClick={() => pickTemplate(session)}>Use a template file…</button>
        <button onClick={() => setListing(true)}>Paste my column names…</button>
        <MappingTableMenu layout={layout} />
        {hasTemplate && (
          <button
            className="quiet"
            onClick={() => session.change((recipe) => ({ ...recipe, target: undefined }))}
          >
            Remove the template
          </button>
        )}
      </div>
      <MessageBanner />
      <MappingTable layout={layout} matches={matches} />
      <HeaderChecks />
      {isListing && (
        <NameListDialog
          title="Your column names"
          hint="The result gets these columns, in this order."
          onNames={(names) => void session.attempt(() => takeTemplate(session, templateOf(names)))}
          onClose={() => setListing(false)}
        />
      )}
    </Dialog>
  );
}
