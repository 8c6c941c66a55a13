import { STEPS } from '../../core/steps/reshape';
import { RULES } from '../../core/steps/rules';
import { definitionOf, type StageSettings } from '../../core/steps/stages';
import { moved } from '../controls/choices';
import { CheckField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { Popover } from '../controls/Popover';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { addStage, editStages, type Section } from '../session/edits';
import { formOf } from './forms';
import { StageInputContext } from './stage-input';

const SECTIONS = {
  steps: {
    title: 'Steps',
    add: 'Add a step',
    // The Columns panel chooses columns, and does so without breaking a later step.
    kinds: Object.keys(STEPS).filter((kind) => kind !== 'select'),
    about:
      'Filter, sort, compute or summarize. Steps run in order, on every row, and change the download.',
  },
  rules: {
    title: 'Rules across rows and columns',
    add: 'Add a rule',
    kinds: Object.keys(RULES),
    about: 'They are checked before any step. A row that breaks one is rejected.',
  },
};

function StageCard({
  section,
  index,
  settings,
  count,
}: {
  section: Section;
  index: number;
  settings: StageSettings;
  count: number;
}) {
  const session = useSession();
  const { refusals, mapped, stepInputs, reshaped } = useSummary();
  const { steps } = useSessionState('recipe');
  const open = useNavigation('stage');
  const isOpen = open?.section === section && open.index === index;
  const definition = definitionOf(settings.kind);
  const { label } = definition;
  const { Form } = formOf(settings.kind);
  const refusal = refusals.find((own) => own.section === section && own.index === index);
  const onChange = (changes: Partial<StageSettings>): void =>
    editStages(session, section, (all) =>
      all.map((own, at) => (at === index ? ({ ...own, ...changes } as StageSettings) : own)),
    );

  function rearrange(edit: (all: StageSettings[]) => StageSettings[]): void {
    session.navigation.set({ stage: undefined });
    editStages(session, section, edit);
  }
  return (
    <li className={settings.off ? 'stage off' : 'stage'}>
      <div className="row tight">
        <CheckField
          label={`Use ${label}`}
          isBare
          value={!settings.off}
          onChange={(isOn) => onChange({ off: isOn ? undefined : true })}
        />
        <button
          className="quiet grow stage-title"
          aria-expanded={isOpen}
          onClick={() => session.navigation.set({ stage: isOpen ? undefined : { section, index } })}
        >
          <strong>{label}</strong>{' '}
          <small className="clipped">{definition.describe(settings)}</small>
        </button>
        {section === 'steps' && (
          <>
            <IconButton
              icon="up"
              label={`Move ${label} up`}
              disabled={index === 0}
              onClick={() => rearrange((all) => moved(all, index, index - 1))}
            />
            <IconButton
              icon="down"
              label={`Move ${label} down`}
              disabled={index === count - 1}
              onClick={() => rearrange((all) => moved(all, index, index + 1))}
            />
          </>
        )}
        <IconButton
          icon="close"
          label={`Remove ${label}`}
          onClick={() => rearrange((all) => all.toSpliced(index, 1))}
        />
      </div>
      {isOpen && (
        <div className="stack stage-form" role="group" aria-label={label}>
          <StageInputContext value={{ steps: steps.slice(0, section === 'rules' ? 0 : index) }}>
            <Form
              settings={settings}
              columns={section === 'rules' ? mapped : (stepInputs[index] ?? reshaped)}
              onChange={onChange}
            />
          </StageInputContext>
          {refusal && !('expression' in settings) && <p className="why">{refusal.message}</p>}
        </div>
      )}
    </li>
  );
}

function StageList({ section }: { section: Section }) {
  const session = useSession();
  const { files, mapped, reshaped } = useSummary();
  const stages: StageSettings[] = useSessionState('recipe')[section];
  const { title, add, kinds, about } = SECTIONS[section];
  return (
    <section className="stack stages">
      <h2>{title}</h2>
      <p className="muted">{about}</p>
      <ol className="plain-list">
        {stages.map((settings, index) => (
          <StageCard
            key={`${index} ${settings.kind}`}
            section={section}
            index={index}
            settings={settings}
            count={stages.length}
          />
        ))}
      </ol>
      <div>
        <Popover label={add} title={add} isMenu hasTwoColumns={section === 'steps'}>
          {(kinds as StageSettings['kind'][]).map((kind) => (
            <button
              key={kind}
              onClick={() =>
                addStage(
                  session,
                  section,
                  formOf(kind).initial(section === 'rules' ? mapped : reshaped, {
                    decimal: files[0]?.culture.decimal ?? undefined,
                  }),
                )
              }
            >
              {definitionOf(kind).label}
            </button>
          ))}
        </Popover>
      </div>
    </section>
  );
}

export function StepsPanel() {
  return (
    <>
      <StageList section="steps" />
      <StageList section="rules" />
    </>
  );
}
