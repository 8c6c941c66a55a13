import { plural } from '../../core/base/phrases';
import { recipeToSave } from '../../core/explain/summary';
import { loadTemplate } from '../columns/templates';
import { Dialog } from '../controls/Dialog';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { columnsOf } from '../session/edits';

function nameOf(files: readonly { name: string }[]): string {
  return files.length > 1 ? plural(files.length, 'file') : (files[0]?.name ?? '');
}

/** Asks what is to become of files that are dropped or pasted while a table is open. */
export function IncomingDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const summary = useSummary();
  const open = useSessionState('files');
  const { files = [] } = useNavigation('subject');

  function withSameSettings(): Promise<void> {
    const recipe = recipeToSave(session.state.recipe, {
      ...summary,
      columns: columnsOf(session.state),
    });
    return session.open(files, { ...recipe, files: [] });
  }
  const choices: [label: string, about: string, run: () => Promise<void>][] = [
    ['Replace', 'Open it by itself, with none of these settings.', () => session.open(files)],
    [
      'Use the same settings',
      'Open it by itself, with these columns, steps and output.',
      withSameSettings,
    ],
    ['Merge', 'Add its rows to this table, by column name.', () => session.add(files)],
  ];
  const [only, second] = files;
  if (only && !second) {
    const about = 'Give the open table the columns that it has.';
    choices.push(['Use as a template', about, () => loadTemplate(session, only)]);
  }
  return (
    <Dialog title={`Open ${nameOf(files)}`} onClose={onClose}>
      {choices.map(([label, about, run]) => (
        <button
          key={label}
          className="choice"
          onClick={() => {
            onClose();
            void run();
          }}
        >
          <strong>{label}</strong> <span className="muted">{about}</span>
        </button>
      ))}
      <small>
        Your work on <bdi>{nameOf(open)}</bdi> is kept, and comes back when you open it again in
        this tab.
      </small>
    </Dialog>
  );
}
