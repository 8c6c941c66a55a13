import { use } from 'react';
import { formatCount, plural } from '../../core/base/phrases';
import type { Trial } from '../../core/workspace/trial';
import { isMostlyEmpty, resultsOf, withBlanksAsZero } from './formula-results';
import { StageInputContext, useTrial } from './stage-input';

const SHOWN = { rows: 4, inputs: 3 };

/** Undefined while the formula has a fault, which its field shows. */
function tried(source: string, trial: Trial) {
  try {
    return resultsOf(source, trial);
  } catch {
    return undefined;
  }
}

/** A formula's results on the first rows, as it is typed. */
export function FormulaPreview({
  source,
  onChange,
}: {
  source: string;
  onChange: (source: string) => void;
}) {
  const trial = useTrial(use(StageInputContext).steps).value;
  const outcome = trial && tried(source, trial);
  if (!trial || !outcome) return <div className="formula-preview" />;
  const { reads, results } = outcome;
  const emptyIn = (own: typeof results): number => own.filter(({ text }) => text === '').length;
  const empty = emptyIn(results);
  const remedy = empty > 0 ? withBlanksAsZero(source, trial.columns) : undefined;
  const helps = remedy !== undefined && emptyIn(tried(remedy, trial)?.results ?? results) < empty;
  const isAll = trial.isWhole && results.length === trial.count;
  const isAlarming = isMostlyEmpty(empty, results.length);
  return (
    <div className="formula-preview stack">
      <table className="examples-table" aria-label="First results">
        <thead>
          <tr>
            {[...reads.slice(0, SHOWN.inputs), 'Result'].map((name, at) => (
              <th key={at} scope="col">
                <bdi>{name}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {results.slice(0, SHOWN.rows).map(({ inputs, text }, row) => (
            <tr key={row}>
              {inputs.slice(0, SHOWN.inputs).map((input, at) => (
                <td key={at}>
                  <bdi>{input}</bdi>
                </td>
              ))}
              <td>{text === '' ? <em>empty</em> : <strong dir="auto">{text}</strong>}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {(isAlarming || helps) && (
        <div className={isAlarming ? 'banner warning' : 'banner'}>
          <span aria-live="polite">
            The result is empty in {formatCount(empty)} of {!isAll && 'the first '}
            {plural(results.length, 'row')}
            {helps && ', because a calculation with a blank cell has no result'}.
          </span>
          {helps && <button onClick={() => onChange(remedy)}>Treat blanks as 0</button>}
        </div>
      )}
    </div>
  );
}
