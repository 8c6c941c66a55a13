import type { RefusalData } from '../../core/base/refusal';
import { pickFiles } from '../controls/files';
import { useSession, useSessionState } from '../session/context';

/** The buttons that lead on from a failure to read the files. */
export function WayOn({ refusal: { code, file } }: { refusal: RefusalData }) {
  const session = useSession();
  const canUndo = useSessionState('past').length > 0;
  const files = useSessionState('files');
  if (code === 'died' || code === 'bug' || code === 'storage')
    return <button onClick={() => void session.refresh()}>Try again</button>;
  if (code === 'changed')
    return (
      <button onClick={() => pickFiles((chosen) => session.useFiles(chosen), true)}>
        Open it again
      </button>
    );
  const others = files.filter(({ name }) => name !== file);
  if (others.length > 0 && others.length < files.length)
    return <button onClick={() => session.useFiles(others)}>Leave that file out</button>;
  return canUndo && <button onClick={() => session.undo()}>Undo the last change</button>;
}
