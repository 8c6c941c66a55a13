import { useState } from 'react';
import { formatCount, plural } from '../../core/base/phrases';
import { stepNameOf } from '../../core/base/table';
import { nameChoices } from '../controls/choices';
import { Dialog } from '../controls/Dialog';
import { CheckField, SelectField } from '../controls/fields';
import { Waiting } from '../controls/Waiting';
import { useAnswer, useNavigation, useSession, useSummary } from '../session/context';
import { addStep } from '../session/step-edits';

/** Spellings that may mean the same. Only the groups that the user ticks are merged. */
export function SimilarDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const { output, isComplete } = useSummary();
  const { column = '' } = useNavigation('subject');
  const index = output.findIndex((own) => !own.isFixed && stepNameOf(own) === column);
  const answer = useAnswer(isComplete ? String(index) : undefined, (bridge, watch) =>
    bridge.run(watch, (engine, task) => engine.profile(task, index)),
  );
  const { similar = [], areCountsApproximate } = answer.value ?? {};
  const [made, setChoices] = useState<{ isApproved: boolean; into: string }[]>();
  const choices =
    made ?? similar.map((group) => ({ isApproved: false, into: group[0]?.value ?? '' }));
  const approved = choices.filter(({ isApproved }) => isApproved).length;
  const choose = (at: number, changes: Partial<(typeof choices)[number]>): void =>
    setChoices(choices.map((choice, own) => (own === at ? { ...choice, ...changes } : choice)));

  function merge(): void {
    const pairs = choices.flatMap(({ isApproved, into }, at) =>
      isApproved
        ? (similar[at] ?? []).flatMap(({ value }): [string, string][] =>
            value === into ? [] : [[value, into]],
          )
        : [],
    );
    addStep(session, { kind: 'replaceValues', column, pairs });
  }
  return (
    <Dialog
      title={`Similar values in ${column}`}
      isWide
      onClose={onClose}
      action={{ label: `Merge ${plural(approved, 'group')}`, run: merge, disabled: approved === 0 }}
    >
      <p className="muted">
        {answer.value && similar.length === 0 ? 'No values' : 'These'} differ only in case, spacing,
        accents, punctuation or word order.
        {areCountsApproximate &&
          ' The column has very many values, so rare spellings may be missing.'}
      </p>
      {!answer.value && <Waiting label="Comparing the values" answer={answer} />}
      {similar.length > 0 && (
        <CheckField
          label="Merge all"
          value={approved === choices.length}
          onChange={(isOn) =>
            setChoices(choices.map((choice) => ({ ...choice, isApproved: isOn ?? false })))
          }
        />
      )}
      <ul className="plain-list">
        {similar.map((group, at) => (
          <li key={at} className="pair similar">
            <CheckField
              label={group
                .map(({ value, count }) => `${value} (${formatCount(count)})`)
                .join('  ·  ')}
              value={choices[at]?.isApproved}
              onChange={(isOn) => choose(at, { isApproved: isOn ?? false })}
            />
            <SelectField
              label={`Spelling for ${group[0]?.value ?? ''}`}
              isBare
              value={choices[at]?.into ?? ''}
              choices={nameChoices(group.map(({ value }) => value))}
              onChange={(into) => choose(at, { into, isApproved: true })}
            />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
