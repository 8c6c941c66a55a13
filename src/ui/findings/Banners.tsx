import type { ReactNode } from 'react';
import { listOf, quoted } from '../../core/base/phrases';
import type { SettingRefusal } from '../../core/plan/pipeline';
import { Icon, IconButton } from '../controls/Icon';
import { WayOn } from '../editor/WayOn';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { editReading } from '../session/edits';
import type { Navigation, Offer } from '../session/state';

function Banner({
  tone = '',
  text,
  children,
}: {
  tone?: string;
  text: ReactNode;
  children?: ReactNode;
}) {
  return (
    <div className={`banner ${tone}`}>
      {tone && <Icon name="alert" />}
      <span>{text}</span>
      {children && <div className="row">{children}</div>}
    </div>
  );
}

/** In plain words, what the download will do to the file. */
function Changes() {
  const { attention, changes, notices, isComplete } = useSummary();
  const notes = notices.filter(({ level }) => level === 'note').map(({ message }) => message);
  const all = [...changes, ...notes];
  const nothing =
    attention || !isComplete ? 'Nothing so far.' : 'Nothing. This file is tidy already.';
  return (
    <p className="changes">
      {attention && <strong className="attention">{attention} </strong>}
      <strong>What changes:</strong> {all.length > 0 ? `${all.join('. ')}.` : nothing}
    </p>
  );
}

function describeOffers([closest]: Offer[]): string {
  const { missing = [], added = [] } = closest?.difference ?? {};
  const differences = [
    missing.length > 0 && `lacks ${listOf(missing.map(quoted))}`,
    added.length > 0 && `adds ${listOf(added.map(quoted))}`,
  ].filter(Boolean);
  return differences.length > 0
    ? `You have cleaned a file like this before. This one ${differences.join(', and ')}.`
    : 'You have cleaned a file with these columns before.';
}

/** Everything that wants the user's attention, above the grid. */
export function Banners() {
  const session = useSession();
  const { files, notices, refusals, mapped, restsOnAllRows, isComplete } = useSummary();
  const refusal = useSessionState('refusal');
  const offers = useSessionState('offers');
  const stage = useNavigation('stage');
  const panel = useNavigation('panel');
  const named = (file: string | undefined, text: string): string =>
    files.length > 1 && file ? `${file}: ${text}` : text;

  function placeOf({ section, index }: SettingRefusal): Partial<Navigation> {
    if (section === 'columns') return { panel: 'columns', column: mapped[index]?.name };
    return section === 'output'
      ? { panel: 'output' }
      : { panel: 'steps', stage: { section, index } };
  }
  // An open form shows its own fault.
  const unseen = refusals.filter(
    ({ section, index }) =>
      !(panel === 'steps' && stage?.section === section && stage.index === index),
  );

  return (
    <section className="banners" aria-label="Changes and questions" tabIndex={0}>
      <Changes />
      {refusal && (
        <Banner tone="error" text={<span role="alert">{refusal.message}</span>}>
          <WayOn refusal={refusal} />
        </Banner>
      )}
      {restsOnAllRows && !isComplete && (
        <Banner text="Until every row is checked, the steps are shown on the first rows only. The download covers them all." />
      )}
      {offers.length > 0 && (
        <Banner text={describeOffers(offers)}>
          {offers.map(({ label, recipe }) => (
            <button key={label} onClick={() => session.change(() => recipe)}>
              {label}
            </button>
          ))}
          <IconButton
            icon="close"
            label="Not this time"
            onClick={() => session.set({ offers: [] })}
          />
        </Banner>
      )}
      {unseen.map((refusal) => (
        <Banner key={refusal.description} tone="error" text={refusal.description}>
          <button onClick={() => session.navigation.set(placeOf(refusal))}>Show</button>
        </Banner>
      ))}
      {files.flatMap(({ name, questions }, file) =>
        questions.map(({ text, meanwhile, answers }) => (
          <Banner
            key={`${file} ${text}`}
            tone="warning"
            text={
              <>
                <strong>{named(name, text)}</strong> Meanwhile,{' '}
                {meanwhile.charAt(0).toLowerCase() + meanwhile.slice(1)}
              </>
            }
          >
            {answers.map(({ label, settings }) => (
              <button key={label} onClick={() => editReading(session, file, settings)}>
                <bdi>{label}</bdi>
              </button>
            ))}
          </Banner>
        )),
      )}
      {notices
        .filter(({ level }) => level !== 'note')
        .map((notice, at) => (
          <Banner key={at} tone={notice.level} text={named(notice.file, notice.message)}>
            {notice.isAboutHeader && (
              <button onClick={() => session.navigation.set({ dialog: 'mapping' })}>
                Map columns
              </button>
            )}
          </Banner>
        ))}
    </section>
  );
}
