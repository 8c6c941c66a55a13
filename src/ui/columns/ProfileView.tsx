import { formatCount, plural } from '../../core/base/phrases';
import type { Profile } from '../../core/workspace/profile';
import { Waiting } from '../controls/Waiting';
import { useAnswer, useSession, useSummary } from '../session/context';

function Histogram({
  profile: { histogram, minimum, maximum, isHistogramApproximate },
}: {
  profile: Profile;
}) {
  const tallest = Math.max(...histogram.map(({ count }) => count));
  return (
    <figure className="histogram">
      <div role="img" aria-label={`Histogram from ${minimum ?? ''} to ${maximum ?? ''}`}>
        {histogram.map(({ from, count }, bin) => (
          <span
            key={bin}
            title={`From ${from}: ${plural(count, 'row')}`}
            style={{ height: `${count > 0 ? Math.max(4, (100 * count) / tallest) : 0}%` }}
          />
        ))}
      </div>
      {isHistogramApproximate && (
        <figcaption className="muted">Approximate: drawn from an even sample.</figcaption>
      )}
    </figure>
  );
}

/** Figures over every row that is written. */
export function ProfileView({ name, index }: { name: string; index: number }) {
  const { navigation } = useSession();
  const { isComplete } = useSummary();
  const answer = useAnswer(isComplete ? String(index) : undefined, (bridge, watch) =>
    bridge.run(watch, (engine, task) => engine.profile(task, index)),
  );
  const profile = answer.value;
  if (!isComplete)
    return <p className="muted">The profile comes once the whole file is checked.</p>;
  if (!profile || (answer.isPending && answer.fraction > 0))
    return <Waiting label="Profiling every row" answer={answer} />;

  const about = profile.areCountsApproximate ? '≈ ' : '';
  const figures = {
    Rows: formatCount(profile.rows),
    Empty: formatCount(profile.empty),
    Invalid: formatCount(profile.invalid),
    Distinct: about + formatCount(profile.distinct),
    Minimum: profile.minimum,
    Maximum: profile.maximum,
    Sum: profile.sum,
  };
  const mostFrequent = profile.frequent[0]?.count ?? 1;
  return (
    <section className="stack" aria-label="Profile">
      <h3>Profile</h3>
      <dl className="figures">
        {Object.entries(figures).map(
          ([label, figure]) =>
            figure !== undefined && (
              <div key={label}>
                <dt>{label}</dt>
                <dd className="clipped" dir="auto" title={figure}>
                  {figure}
                </dd>
              </div>
            ),
        )}
      </dl>
      {profile.histogram.length > 0 && <Histogram profile={profile} />}
      {profile.similar.length > 0 && (
        <button onClick={() => navigation.set({ dialog: 'similar', subject: { column: name } })}>
          Review {plural(profile.similar.length, 'group')} of similar values…
        </button>
      )}
      {profile.frequent.length > 0 && (
        <h3>Most frequent{profile.areCountsApproximate && ' (approximate)'}</h3>
      )}
      <div className="frequent">
        {profile.frequent.map(({ value, count }) => (
          <button
            key={value}
            className="quiet"
            title="Show only these rows"
            style={{ backgroundSize: `${(100 * count) / mostFrequent}% 100%` }}
            onClick={() =>
              navigation.set({ view: 'cleaned', filter: { value: { column: index, text: value } } })
            }
          >
            <bdi className="grow clipped">{value}</bdi> {about + formatCount(count)}
          </button>
        ))}
      </div>
    </section>
  );
}
