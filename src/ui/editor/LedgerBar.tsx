import { formatCount } from '../../core/base/phrases';
import { Icon } from '../controls/Icon';
import { useSession, useSessionState } from '../session/context';
import { isChecked } from '../session/state';
import { useStore } from '../session/store';

const TERMS = [
  ['cleaned', 'written'],
  ['rejected', 'rejected'],
  ['filtered', 'filtered out'],
  ['setAside', 'set aside'],
] as const;

function Work() {
  const session = useSession();
  const checking = useSessionState('checking');
  const downloading = useSessionState('downloading');
  const summary = useSessionState('snapshot')?.summary;
  const isCurrent = useStore(session, isChecked);
  const progress = downloading ?? checking;
  // A small file is checked again before a bar could be seen.
  if (progress && (downloading ?? (!summary?.isComplete || progress.fraction > 0))) {
    const label = downloading
      ? downloading.activity === 'writing'
        ? 'Writing'
        : 'Preparing'
      : 'Checking every row';
    return (
      <div className="row">
        {label}… <progress aria-label={label} value={progress.fraction} />
        <button onClick={() => session.cancel()}>Cancel</button>
      </div>
    );
  }
  if (!summary) return null;
  if (isCurrent || checking) {
    return (
      <span className="row muted">
        <Icon name="check" /> <span className="all-checked">Whole file checked</span>
      </span>
    );
  }
  return (
    <div className="row">
      {summary.isComplete ? 'The last change is not checked.' : 'Only the first rows are checked.'}{' '}
      <button onClick={() => void session.refresh()}>Check all</button>
    </div>
  );
}

export function LedgerBar() {
  const { navigation } = useSession();
  const counts = useSessionState('counts');
  const summary = useSessionState('snapshot')?.summary;
  const isBusy = useSessionState('checking') !== undefined;
  const added = summary?.ledger.added ?? 0;
  return (
    <footer className="ledger">
      <div role="status" aria-busy={isBusy}>
        {summary && counts && (
          <p>
            <strong>
              {formatCount(TERMS.reduce((sum, [view]) => sum + counts[view], 0) - added)}
            </strong>{' '}
            read{summary.isComplete ? '' : ' so far'}
            {added > 0 && ` + ${formatCount(added)} added by a step`}
            {TERMS.map(([view, label], at) => (
              <span key={view} className={at > 0 && counts[view] === 0 ? 'nil' : undefined}>
                <span className="muted">{at === 0 ? ' = ' : ' + '}</span>
                {counts[view] > 0 ? (
                  <button
                    className={`link ${view}`}
                    onClick={() => navigation.set({ view, filter: {}, target: undefined })}
                  >
                    <strong>{formatCount(counts[view])}</strong> {label}
                  </button>
                ) : (
                  <span className="muted">0 {label}</span>
                )}
              </span>
            ))}
          </p>
        )}
        <Work />
      </div>
    </footer>
  );
}
