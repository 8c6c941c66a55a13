import { type KeyboardEvent, type MouseEvent, useState } from 'react';
import { plural } from '../../core/base/phrases';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { useNavigation, useSession, useSummary } from '../session/context';
import { editReading } from '../session/edits';

const SHOWN_LINES = 12;

/** Shows the first lines with a rule at each cut. A click adds or removes one, and the arrow keys move it. */
export function CutsDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const index = useNavigation('file');
  const file = useSummary().files[index];
  const [cuts, setCuts] = useState(file?.dialect.cuts ?? []);
  const lines = (file?.firstLines ?? [])
    .filter(({ text }) => text.trim() !== '')
    .slice(0, SHOWN_LINES);
  const width = Math.max(
    ...lines.map(({ text }) => Array.from(text).length),
    (cuts.at(-1) ?? 0) + 1,
  );
  const change = (next: number[]): void =>
    setCuts(
      [...new Set(next)].filter((cut) => Number.isInteger(cut) && cut > 0).sort((a, b) => a - b),
    );

  function addAt({ clientX, currentTarget }: MouseEvent<HTMLElement>): void {
    const box = currentTarget.getBoundingClientRect();
    change([...cuts, Math.round(((clientX - box.left) / box.width) * width)]);
  }

  function move(event: KeyboardEvent, at: number): void {
    const moved = (cuts[at] ?? 0) + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0);
    if (moved > 0 && !cuts.includes(moved)) change(cuts.with(at, moved));
  }

  const action = {
    label: `Cut into ${plural(cuts.length + 1, 'column')}`,
    run: () => editReading(session, index, { cuts, delimiter: undefined }),
    disabled: cuts.length === 0,
  };
  return (
    <Dialog title="Columns of fixed width" isWide onClose={onClose} action={action}>
      <p className="muted">
        Click the text to add a cut, and a cut to remove it. The arrow keys move the cut that has
        the focus.
      </p>
      <div className="cuts" tabIndex={0} role="group" aria-label="First lines">
        <div style={{ width: `${width}ch` }}>
          <pre onClick={addAt}>{lines.map(({ text }) => text).join('\n')}</pre>
          {cuts.map((cut, at) => (
            <button
              key={at}
              style={{ left: `${cut}ch` }}
              aria-label={`Remove the cut after character ${cut}`}
              onClick={() => change(cuts.toSpliced(at, 1))}
              onKeyDown={(event) => move(event, at)}
            />
          ))}
        </div>
      </div>
      <TextField
        label="Cut after these characters"
        placeholder="Such as 10, 24, 31"
        value={cuts.join(', ')}
        onChange={(text = '') => change((text.match(/\d+/g) ?? []).map(Number))}
      />
    </Dialog>
  );
}
