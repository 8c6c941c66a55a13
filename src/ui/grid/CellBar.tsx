import { useEffect, useRef, useState } from 'react';
import { capitalized, excerpt, formatCount } from '../../core/base/phrases';
import { reasonsOf, type Row } from '../../core/base/table';
import { HEADER_REASON, type ViewName } from '../../core/workspace/views';
import type { Shown } from '../../core/workspace/workspace';
import { editCells } from '../session/cell-edits';
import { useAnswer, useSession, useSessionState } from '../session/context';
import { editFile, editReading } from '../session/edits';
import { changedFrom, problemsOf, type ViewColumn, visible } from './view-columns';

function CellEditor({
  label,
  text,
  onDone,
}: {
  label: string;
  text: string;
  onDone: (value?: string) => void;
}) {
  const [value, setValue] = useState(text);
  const input = useRef<HTMLTextAreaElement>(null);
  // The grid takes the focus once more after it has scrolled to the cell.
  useEffect(() => {
    const timers = [0, 100].map((delay) =>
      setTimeout(() => document.activeElement === input.current || input.current?.select(), delay),
    );
    return () => timers.forEach(clearTimeout);
  }, []);
  return (
    <>
      <textarea
        ref={input}
        className="grow"
        rows={1}
        dir="auto"
        aria-label={label}
        value={value}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setValue(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Escape' && (event.key !== 'Enter' || event.shiftKey)) return;
          event.preventDefault();
          onDone(event.key === 'Enter' ? value : undefined);
        }}
      />
      <button onClick={() => onDone(value)}>Apply</button>
      <button onClick={() => onDone()}>Cancel</button>
    </>
  );
}

function RowActions({ row: { file, line, fate, reason }, view }: { row: Row; view: ViewName }) {
  const session = useSession();
  const fingerprint = useSessionState('snapshot')?.fingerprints[file];
  const isKept = useSessionState('recipe')
    .files.find((own) => own.fingerprint === fingerprint)
    ?.keepLines?.includes(line);
  const toggleKept = (): void =>
    editFile(session, file, ({ keepLines = [] }) => ({
      keepLines: isKept ? keepLines.filter((other) => other !== line) : [...keepLines, line],
    }));
  return (
    <>
      {(view === 'original' || view === 'setAside') && reason !== HEADER_REASON && (
        <button onClick={() => editReading(session, file, { header: line })}>
          Use as the header
        </button>
      )}
      {(fate === 'setAside' || isKept) && (
        <button onClick={toggleKept}>{isKept ? 'Set aside again' : 'Bring it back'}</button>
      )}
    </>
  );
}

interface Props {
  view: ViewName;
  shown: Shown;
  index: number | undefined;
  column: ViewColumn | undefined;
  isEditing: boolean;
  onEditing: (isOn: boolean) => void;
}

/** Says what happened to the focused cell and why, and offers what can be done about it. */
export function CellBar({ view, shown, index, column, isEditing, onEditing }: Props) {
  const session = useSession();
  const answer = useAnswer(index?.toString(), (bridge) =>
    bridge.ask((engine) => engine.rows(shown, index ?? 0, (index ?? 0) + 1)),
  );
  const row = answer.value?.[0];
  if (index === undefined || !row) {
    return (
      <div className="cell-bar muted">
        {view === 'cleaned' && (
          <>
            <span className="key changed">Changed</span>{' '}
            <span className="key flagged">Has a problem</span>
          </>
        )}
        <span>
          {view === 'original' || view === 'setAside'
            ? 'Select a line to make it the header, or to bring it back.'
            : 'Select a cell to see its original, or to edit it.'}
        </span>
      </div>
    );
  }
  const place = `Line ${formatCount(row.line)}${column?.type ? `, ${excerpt(column.name, 30)}` : ''}`;
  const origin = column?.origin;
  const source = origin === undefined ? undefined : row.originals?.[origin];
  if (isEditing && !answer.isPending && origin !== undefined && source !== undefined) {
    return (
      <div className="cell-bar">
        <strong>{place}</strong>
        <CellEditor
          key={place}
          label={`New text for ${place}`}
          text={source}
          onDone={(value) => {
            onEditing(false);
            if (value !== undefined && value !== source)
              editCells(session, [{ row, column: { origin, type: column?.type }, text: value }]);
          }}
        />
      </div>
    );
  }
  const original = column && changedFrom(column, row);
  const own = column ? problemsOf(column, row) : [];
  const why = own.length > 0 ? own.map(({ message }) => message).join('; ') : reasonsOf(row);
  const text = column && column.id !== 'why' ? visible(column.text(row), column.isRaw) : '';
  return (
    <div className="cell-bar">
      <strong>{place}</strong>
      <span className="grow clipped" title={why || text}>
        <bdi>{text}</bdi>
        {original !== undefined && (
          <span className="muted">
            {' '}
            was <bdi>{visible(original, true) || 'empty'}</bdi>
          </span>
        )}
        {why && <span className={row.problems ? 'why' : 'muted'}> {capitalized(why)}</span>}
      </span>
      {source !== undefined && <button onClick={() => onEditing(true)}>Edit</button>}
      <RowActions row={row} view={view} />
    </div>
  );
}
