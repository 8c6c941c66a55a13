import { useState } from 'react';
import { quoted } from '../../core/base/phrases';
import { Dialog } from '../controls/Dialog';
import { LiveField } from '../controls/fields';
import { renameColumn } from '../session/column-edits';
import { useNavigation, useSession, useSummary } from '../session/context';

export function RenameDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const summary = useSummary();
  const { column = '' } = useNavigation('subject');
  const [text, setText] = useState(column);
  const name = text.trim();
  const isTaken = name !== column && summary.output.some((own) => own.name === name);
  const run = (): void => renameColumn(session, column, name);
  return (
    <Dialog
      title={`Rename ${quoted(column)}`}
      onClose={onClose}
      action={{ label: 'Rename', run, disabled: name === '' || isTaken }}
    >
      <LiveField
        label="New name"
        hint={isTaken && <span className="why">Another column has this name.</span>}
        value={text}
        onChange={setText}
      />
    </Dialog>
  );
}
