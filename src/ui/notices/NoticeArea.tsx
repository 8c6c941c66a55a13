import { Icon, IconButton } from '../controls/Icon';
import { Popover } from '../controls/Popover';
import { useSession, useSessionState, useSummary } from '../session/context';
import { useStore } from '../session/store';
import { NOTICE_KINDS } from './kinds';
import { keyOf, type ShownNotice } from './notice';
import { recipeChanges } from './recipe-changes';
import { useSuggestions, withSuggestions } from './suggestions';

/** In plain words, what the download will do to the file: on one line, which opens to all of it. */
function Changes() {
  const { attention, changes, notices, isComplete, restsOnAllRows } = useSummary();
  const recipe = useSessionState('recipe');
  const fingerprints = useSessionState('snapshot')?.fingerprints ?? [];
  const notes = notices.filter(({ level }) => level === 'note').map(({ message }) => message);
  const all = [...recipeChanges(recipe, fingerprints), ...changes, ...notes];
  const nothing =
    attention || !isComplete ? 'Nothing so far.' : 'Nothing. This file is tidy already.';
  const pressing =
    restsOnAllRows && !isComplete
      ? 'The grid shows the steps on the first rows only, until every row is checked.'
      : attention;
  return (
    <div className="changes">
      <p className="clipped">
        {pressing && <strong className="attention">{pressing} </strong>}
        <strong>What changes:</strong> {all.length > 0 ? `${all.join('. ')}.` : nothing}
      </p>
      {all.length > 0 && (
        <Popover label="Details" title="Changes in the download" className="link">
          {pressing && <strong className="attention">{pressing}</strong>}
          <h2>In the download</h2>
          <ul className="change-list">
            {all.map((change, at) => (
              <li key={at}>{change}.</li>
            ))}
          </ul>
        </Popover>
      )}
    </div>
  );
}

function Notice({ notice }: { notice: ShownNotice }) {
  const { navigation } = useSession();
  const {
    tone = '',
    lead,
    text,
    detail,
    actions = [],
    isDismissible,
    isUrgent,
    suggestion,
  } = notice;
  const dismiss = (): void =>
    navigation.set({ dismissed: [...navigation.state.dismissed, keyOf(notice)] });
  return (
    <div className={`banner ${tone}`}>
      {(tone || suggestion) && <Icon name={tone ? 'alert' : 'idea'} />}
      <span role={isUrgent ? 'alert' : undefined}>
        {lead && <strong>{lead}</strong>} {text} {detail}
      </span>
      {(actions.length > 0 || isDismissible) && (
        <div className="row">
          {actions.map(({ label, run }) => (
            <button key={label} onClick={run}>
              <bdi>{label}</bdi>
            </button>
          ))}
          {isDismissible && <IconButton icon="close" label="Hide this notice" onClick={dismiss} />}
        </div>
      )}
    </div>
  );
}

/** Everything that wants the user's attention. The first notice is in sight, and the others a click away. */
export function NoticeArea() {
  const session = useSession();
  const summary = useSummary();
  useStore(session, (state) => state);
  const { dismissed } = useStore(session.navigation, (state) => state);
  const notices = NOTICE_KINDS.flatMap((kind) => kind(session, summary));
  const [first, ...others] = withSuggestions(notices, useSuggestions()).filter(
    (notice) => !dismissed.includes(keyOf(notice)),
  );
  return (
    <section className="notices" aria-label="Changes and questions">
      <Changes />
      {first && (
        <div className="first-notice">
          <Notice notice={first} />
          {others.length > 0 && (
            <Popover label={`${others.length} more`} title="More notices" isWide>
              {others.map((notice, at) => (
                <Notice key={at} notice={notice} />
              ))}
            </Popover>
          )}
        </div>
      )}
    </section>
  );
}
