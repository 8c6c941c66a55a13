import { useEffect, useRef } from 'react';
import { formatOf } from '../../core/write';
import { Icon, IconButton } from '../controls/Icon';
import { useSession, useSessionState } from '../session/context';
import { FilesMenu } from './FilesMenu';
import { RecipeMenu } from './RecipeMenu';

export function TopBar({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const { output } = useSessionState('recipe');
  const past = useSessionState('past');
  const future = useSessionState('future');
  const isSeparate = useSessionState('isSeparate');
  const downloading = useSessionState('downloading');
  const hasTable = Boolean(useSessionState('snapshot')?.summary.columns.length);
  const download = useRef<HTMLButtonElement>(null);
  // For most files, Enter is all that is left to do.
  useEffect(() => {
    if (hasTable) download.current?.focus();
  }, [hasTable]);

  return (
    <header className="top-bar">
      <h1>
        <button
          className="quiet brand"
          onClick={onClose}
          title="Close the file and go to the start"
        >
          <img src="./icon.svg" alt="" width={22} height={22} /> Rinse
        </button>
      </h1>
      <FilesMenu />
      <div className="actions">
        <IconButton
          icon="undo"
          label="Undo"
          disabled={past.length === 0}
          onClick={() => session.undo()}
        />
        <IconButton
          icon="redo"
          label="Redo"
          disabled={future.length === 0}
          onClick={() => session.redo()}
        />
        {hasTable && <RecipeMenu />}
        <button
          ref={download}
          className="primary"
          disabled={!hasTable}
          aria-disabled={downloading !== undefined}
          onClick={() => void session.download(isSeparate ? 'each' : 'output')}
        >
          <Icon name="download" /> Download {isSeparate ? 'zip' : formatOf(output).label}
        </button>
      </div>
    </header>
  );
}
