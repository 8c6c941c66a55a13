import { formatCount, listOf, plural, quoted } from '../../core/base/phrases';
import { editStages } from '../session/edits';
import { countOf, earlierHandwork, withHandwork } from '../session/kept-work';
import { isMostlyEmpty, withBlanksAsZero } from '../steps/formula-results';
import type { NoticeKind } from './notice';

/** Notices about the user's own work, and not about the file. */

export const earlierEdits: NoticeKind = (session) => {
  const { recipe, snapshot } = session.state;
  const files = snapshot ? earlierHandwork(recipe, snapshot) : [];
  if (files.length === 0) return [];
  const [edits, removed] = [countOf(files, 'edits'), countOf(files, 'removed')];
  const done = [
    edits > 0 && `edited ${plural(edits, 'cell')}`,
    removed > 0 && `removed ${plural(removed, 'row')}`,
  ];
  return [
    {
      tone: 'warning',
      lead: `You ${done.filter(Boolean).join(' and ')} in another version of ${listOf(files.map(({ name }) => name))}.`,
      text: 'That can be repeated here, on the same lines, wherever the text is still the same.',
      actions: [
        { label: 'Repeat it here', run: () => session.change((own) => withHandwork(own, files)) },
      ],
      isDismissible: true,
    },
  ];
};

export const emptyFormulas: NoticeKind = (session, summary) => {
  const { recipe, snapshot, empty } = session.state;
  const { panel, stage } = session.navigation.state;
  if (empty?.summary !== summary || snapshot?.recipe !== recipe) return [];
  return recipe.steps.flatMap((step, index) => {
    // An open form says it itself.
    const isOpen = panel === 'steps' && stage?.section === 'steps' && stage.index === index;
    if (step.kind !== 'compute' || step.off || isOpen) return [];
    const count = empty.byColumn.get(step.name) ?? 0;
    const expression = isMostlyEmpty(count, empty.rows)
      ? withBlanksAsZero(step.expression, summary.stepInputs[index] ?? [])
      : undefined;
    if (expression === undefined) return [];
    const run = (): void =>
      editStages(session, 'steps', (steps) => steps.with(index, { ...step, expression }));
    return {
      tone: 'warning',
      lead: `${quoted(step.name)} is empty in ${formatCount(count)} of ${plural(empty.rows, 'row')}.`,
      text: 'A calculation with a blank cell has no result.',
      actions: [{ label: 'Treat blanks as 0', run }],
      isDismissible: true,
    };
  });
};
