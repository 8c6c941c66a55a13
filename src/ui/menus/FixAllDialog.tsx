import { useState } from 'react';
import { plural, quoted } from '../../core/base/phrases';
import type { Column } from '../../core/base/table';
import type { Summary } from '../../core/explain/summary';
import { canonicalParser, parserFor } from '../../core/steps/convert/parse';
import type { ViewName } from '../../core/workspace/views';
import { Dialog } from '../controls/Dialog';
import { LiveField } from '../controls/fields';
import { viewColumns } from '../grid/view-columns';
import { assertFewEnough, type CellChange, editCells } from '../session/cell-edits';
import { useNavigation, useSession, useSummary } from '../session/context';
import { rowsOf } from '../session/rows';
import type { Session } from '../session/session';
import { addStep } from '../session/step-edits';

/** A step takes values as the grid shows them, and the user may have typed the file's form. */
function asShown(text: string, { type }: Column, { files: [file] }: Summary): string {
  if (type === 'text' || canonicalParser(type)(text) === text) return text;
  const { decimal, dateOrder } = file?.culture ?? {};
  const spelling = { decimal: decimal ?? undefined, dateOrder: dateOrder ?? undefined };
  const value = parserFor(type, { ...spelling, dottedOrder: 'DMY' }, {})(text);
  return typeof value === 'string' ? value : text;
}

/** No step sees a row that has left the table, so there each cell gets an edit of its own. */
async function editAlike(
  session: Session,
  summary: Summary,
  view: ViewName,
  [name, before, text]: [name: string, before: string, text: string],
): Promise<void> {
  const column = viewColumns(view, summary).find((own) => own.type && own.name === name);
  if (!column) return;
  const changes: CellChange[] = [];
  for await (const row of rowsOf(session, view, 0, session.state.counts?.[view] ?? 0)) {
    if (row.originals && column.text(row) === before) changes.push({ row, column, text });
    assertFewEnough(changes.length, 'cells');
  }
  editCells(session, changes);
  session.say('success', `Edited ${plural(changes.length, 'cell')}.`);
}

export function FixAllDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const summary = useSummary();
  const view = useNavigation('view');
  const { column: name = '', text: before = '' } = useNavigation('subject');
  const [text, setText] = useState(before);
  const column = summary.reshaped.find((own) => own.name === name);

  function fix(): void {
    if (view !== 'cleaned' && view !== 'output')
      void session.attempt(() => editAlike(session, summary, view, [name, before, text]));
    else if (column)
      addStep(session, {
        kind: 'replaceValues',
        column: name,
        pairs: [[before, asShown(text, column, summary)]],
      });
  }
  return (
    <Dialog
      title="Fix every cell like this one"
      onClose={onClose}
      action={{ label: 'Fix them all', run: fix, disabled: text === before }}
    >
      <p>
        Every cell of {quoted(name)} that is {before === '' ? 'empty' : quoted(before)}
        {view !== 'cleaned' && ' in this view'} gets this value.
      </p>
      <LiveField
        label="New value"
        hint={view === 'cleaned' && 'It becomes a step, so the recipe fixes the next file too.'}
        value={text}
        onChange={setText}
      />
    </Dialog>
  );
}
