import { useState } from 'react';
import { LIMITS } from '../../core/base/limits';
import { formatCount, plural, quoted } from '../../core/base/phrases';
import type { StageSettings } from '../../core/steps/stages';
import { foldCase } from '../../core/values/text';
import { Dialog } from '../controls/Dialog';
import { CheckField, LiveField } from '../controls/fields';
import { Waiting } from '../controls/Waiting';
import { useAnswer, useNavigation, useSession, useSessionState } from '../session/context';
import { editStages } from '../session/edits';
import { filtersOn } from '../session/step-edits';
import { toValueFilter, type ValueFilter, valueFilter } from '../steps/value-filter';

/** More boxes than this are slow to draw, and quicker to search than to read. */
const MOST_BOXES = 200;

/** The last filter by values that this column has, and its place among the steps. */
function filterOf(steps: readonly StageSettings[], column: string) {
  return filtersOn(steps, column)
    .flatMap((index) => {
      const step = steps[index];
      const filter = step?.kind === 'filter' ? toValueFilter(step.expression) : undefined;
      return filter ? { index, filter } : [];
    })
    .at(-1);
}

/** A checklist of a column's values. Untick some and those are removed; start from none and the ticked are kept. */
export function ValuesDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const recipe = useSessionState('recipe');
  const { column = '' } = useNavigation('subject');
  const [known] = useState(() => filterOf(recipe.steps, column));
  const [filter, setFilter] = useState<ValueFilter>(
    known?.filter ?? { column, values: [], keeps: false },
  );
  const [search, setSearch] = useState('');
  const isComplete = useSessionState('snapshot')?.summary.isComplete;
  // The rows that the filter has taken out must be counted too, and so must those not yet checked.
  const counted =
    known || !isComplete ? { ...recipe, steps: recipe.steps.slice(0, known?.index) } : undefined;
  const answer = useAnswer(column, (bridge, watch) =>
    bridge.run(watch, (engine, task) => engine.values(task, column, counted)),
  );
  const { values = [], hasMore, areCountsApproximate } = answer.value ?? {};
  const wanted = foldCase(search);
  const found = values.filter(({ value }) => wanted === '' || foldCase(value).includes(wanted));
  const named = new Set(filter.values);
  const isTicked = (value: string): boolean => named.has(value) === filter.keeps;
  const expression = valueFilter(filter);
  const isTooLong = expression.length > LIMITS.expressionLength;
  const keepsNone = filter.keeps
    ? named.size === 0
    : !hasMore && !values.some(({ value }) => isTicked(value));

  function tick(changed: readonly string[], isOn: boolean): void {
    const gone = new Set(changed);
    const others = filter.values.filter((value) => !gone.has(value));
    setFilter({ ...filter, values: isOn === filter.keeps ? [...others, ...changed] : others });
  }
  function apply(): void {
    const own: StageSettings[] = named.size > 0 ? [{ kind: 'filter', expression }] : [];
    editStages(session, 'steps', (steps) =>
      known ? steps.toSpliced(known.index, 1, ...own) : [...steps, ...own],
    );
  }
  return (
    <Dialog
      title={`Filter ${quoted(column)} by values`}
      onClose={onClose}
      action={{ label: 'Filter the download', run: apply, disabled: keepsNone || isTooLong }}
    >
      <LiveField
        label="Find a value"
        isBare
        placeholder="Find a value"
        value={search}
        onChange={setSearch}
      />
      {!answer.value && <Waiting label="Counting the values" answer={answer} />}
      {answer.value && (
        <>
          <div className="row">
            <span className="grow muted">Rows with a ticked value are kept.</span>
            <button onClick={() => setFilter({ column, values: [], keeps: false })}>All</button>
            <button onClick={() => setFilter({ column, values: [], keeps: true })}>None</button>
            {search !== '' && found.length > 0 && (
              <button
                onClick={() =>
                  setFilter({ column, values: found.map(({ value }) => value), keeps: true })
                }
              >
                Only these
              </button>
            )}
          </div>
          <div className="checklist values" role="group" aria-label="Values">
            {found.slice(0, MOST_BOXES).map(({ value, count }) => (
              <CheckField
                key={value}
                label={
                  <>
                    <bdi className="grow clipped">{value || <em>(empty)</em>}</bdi>{' '}
                    <span className="muted">{`${areCountsApproximate ? '≈ ' : ''}${formatCount(count)}`}</span>
                  </>
                }
                value={isTicked(value)}
                onChange={(isOn) => tick([value], isOn ?? false)}
              />
            ))}
            {found.length === 0 && <p className="muted">No value matches.</p>}
          </div>
          {(hasMore || found.length > MOST_BOXES) && (
            <small>
              These are the most frequent of {hasMore && 'more than '}
              {plural(values.length, 'value')}. The others are {filter.keeps ? 'removed' : 'kept'}.
            </small>
          )}
          {isTooLong && (
            <p className="why">
              These are too many values for one filter. Filter by a condition instead.
            </p>
          )}
        </>
      )}
    </Dialog>
  );
}
