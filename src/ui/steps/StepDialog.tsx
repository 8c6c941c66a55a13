import { useState } from 'react';

import { definitionOf, type StepSettings } from '../../core/steps/stages';
import type { Trial } from '../../core/workspace/trial';
import { Dialog } from '../controls/Dialog';
import { LiveFields } from '../controls/fields';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { addStep } from '../session/step-edits';
import { refusalMessage } from './ExpressionField';
import { formOf } from './forms';
import { StageInputContext, useTrial } from './stage-input';
import { effectOf } from './step-effect';

function Preview({ before, after }: { before: Trial; after: Trial }) {
  const { sentence, examples } = effectOf(before, after);
  return (
    <>
      <p>{sentence}</p>
      <table className="examples-table">
        <tbody>
          {examples.map(({ place, before: was, after: now }, at) => (
            <tr key={at}>
              <th scope="row">
                <bdi>{place}</bdi>
              </th>
              <td>
                {was && <del dir="auto">{was}</del>}{' '}
                {now !== undefined && <bdi>{now || <em>empty</em>}</bdi>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function DraftedStep({ initial, onClose }: { initial: StepSettings; onClose: () => void }) {
  const session = useSession();
  const { reshaped } = useSummary();
  const { steps } = useSessionState('recipe');
  const [step, setStep] = useState(initial);
  const before = useTrial(steps).value;
  const trial = useTrial([...steps, step]);
  const refusal = trial.refusal?.message ?? trial.value?.refusal;
  const isFaulty =
    'expression' in step
      ? refusalMessage(step.expression, reshaped, step.kind === 'filter') !== undefined
      : !trial.isPending && refusal !== undefined;
  const { Form } = formOf(step.kind);
  return (
    <Dialog
      title={definitionOf(step.kind).label}
      startsAtBlank
      onClose={onClose}
      action={{
        label: 'Apply to the download',
        run: () => addStep(session, step),
        disabled: isFaulty,
      }}
    >
      <StageInputContext value={{ steps, isDraft: true }}>
        <LiveFields value>
          <Form
            settings={step}
            columns={reshaped}
            onChange={(changes) => setStep({ ...step, ...changes } as StepSettings)}
          />
        </LiveFields>
      </StageInputContext>
      {/* A formula shows its own results and faults. */}
      {step.kind !== 'compute' && (
        <section className="step-preview" aria-label="Preview" aria-live="polite">
          {refusal === undefined
            ? before && trial.value && <Preview before={before} after={trial.value} />
            : !('expression' in step) && <p className="muted">{refusal}</p>}
        </section>
      )}
    </Dialog>
  );
}

/** The form of any step, over the grid, with its effect on the first rows. */
export function StepDialog({ onClose }: { onClose: () => void }) {
  const { step } = useNavigation('subject');
  return step && <DraftedStep initial={step} onClose={onClose} />;
}
