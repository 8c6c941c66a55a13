import { listOf, quoted } from '../../core/base/phrases';
import type { Summary } from '../../core/explain/summary';
import type { SettingRefusal } from '../../core/plan/pipeline';
import { editReading } from '../session/edits';
import type { Navigation, Offer } from '../session/state';
import type { NoticeKind } from './notice';
import { waysOn } from './ways-on';
import { earlierEdits, emptyFormulas } from './work-notices';

function inFile({ files }: Summary, file: string | undefined, text: string): string {
  return files.length > 1 && file ? `${file}: ${text}` : text;
}

const failure: NoticeKind = (session) => {
  const { refusal } = session.state;
  return refusal
    ? [{ tone: 'error', text: refusal.message, isUrgent: true, actions: waysOn(session, refusal) }]
    : [];
};

const wrongSettings: NoticeKind = ({ navigation }, { refusals, mapped }) => {
  function placeOf({ section, index }: SettingRefusal): Partial<Navigation> {
    if (section === 'columns') return { panel: 'columns', column: mapped[index]?.name };
    return section === 'output'
      ? { panel: 'output' }
      : { panel: 'steps', stage: { section, index } };
  }
  const { panel, stage } = navigation.state;
  // An open form shows its own fault.
  return refusals
    .filter(
      ({ section, index }) =>
        !(panel === 'steps' && stage?.section === section && stage.index === index),
    )
    .map((refusal) => ({
      tone: 'error',
      text: refusal.description,
      actions: [{ label: 'Show', run: () => navigation.set(placeOf(refusal)) }],
    }));
};

function remarks(level: 'warning' | 'error'): NoticeKind {
  return ({ navigation }, summary) =>
    summary.notices
      .filter((notice) => notice.level === level)
      // The open mapping shows what is missing, and offers what could fill it.
      .filter(({ isAboutHeader }) => !(isAboutHeader && navigation.state.dialog === 'mapping'))
      .map(({ file, message, isAboutHeader, suggestion }) => ({
        tone: level,
        suggestion,
        text: inFile(summary, file, message),
        isDismissible: level === 'warning',
        actions: isAboutHeader
          ? [{ label: 'Map columns', run: () => navigation.set({ dialog: 'mapping' }) }]
          : [],
      }));
}

function describeOffer({ difference: { missing, added } }: Offer): string {
  const differences = [
    missing.length > 0 && `lacks ${listOf(missing.map(quoted))}`,
    added.length > 0 && `adds ${listOf(added.map(quoted))}`,
  ].filter(Boolean);
  return differences.length > 0
    ? `You have cleaned a file like this before. This one ${differences.join(', and ')}.`
    : 'You have cleaned a file with these columns before.';
}

const storedRecipes: NoticeKind = (session) => {
  const { offers } = session.state;
  const actions = offers.map(({ label, recipe }) => ({ label, run: () => session.apply(recipe) }));
  return offers[0] ? [{ text: describeOffer(offers[0]), actions, isDismissible: true }] : [];
};

const questions: NoticeKind = (session, summary) =>
  summary.files.flatMap(({ name, questions: own }, file) =>
    own.map(({ text, meanwhile, answers }) => ({
      tone: 'warning',
      lead: inFile(summary, name, text),
      text: `Meanwhile, ${meanwhile.charAt(0).toLowerCase()}${meanwhile.slice(1)}`,
      actions: answers.map(({ label, settings }) => ({
        label,
        run: () => editReading(session, file, settings),
      })),
    })),
  );

/** The most important first. A stored recipe may answer the questions, so it comes before them. */
export const NOTICE_KINDS: readonly NoticeKind[] = [
  failure,
  wrongSettings,
  remarks('error'),
  earlierEdits,
  emptyFormulas,
  storedRecipes,
  questions,
  remarks('warning'),
];
