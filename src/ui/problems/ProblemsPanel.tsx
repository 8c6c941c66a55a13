import { useState } from 'react';
import { capitalized, formatCount, plural } from '../../core/base/phrases';
import { stepNameOf } from '../../core/base/table';
import { type ProblemExample, type ProblemGroup, problemKey } from '../../core/ledger/tally';
import { CheckField } from '../controls/fields';
import { Icon } from '../controls/Icon';
import { useSession, useSessionState, useSummary } from '../session/context';
import { editColumn } from '../session/edits';
import { remediesFor } from './remedies';
import { ReturnsButton } from './ReturnsButton';

const PAGE = 30;
const SHOWN_EXAMPLES = 3;

function Group({ group }: { group: ProblemGroup }) {
  const session = useSession();
  const { columns, files, output } = useSummary();
  const { column: name, message, count, rejected, examples } = group;
  const column = columns.find(({ settings }) => settings.name === name);
  const [first] = examples;
  const shown = output.find((own) => !own.isFixed && stepNameOf(own) === name);

  function jump({ file, line, fate }: ProblemExample, edits = false): void {
    const isWritten = !fate && (name === undefined || shown !== undefined);
    const view = fate === 'rejected' ? 'rejected' : isWritten ? 'cleaned' : 'flagged';
    session.navigation.set({ view, filter: {}, target: { file, line, column: name, edits } });
  }
  return (
    <li className="problem stack">
      <div>
        <div className="row">
          <h2 className="grow clipped" dir="auto">
            {shown && shown.name !== name
              ? `${shown.name} (${stepNameOf(shown)})`
              : (name ?? 'Whole rows')}
          </h2>
          <span className={`badge ${rejected > 0 ? 'error' : 'warning'}`}>
            {rejected === count
              ? `${formatCount(count)} rejected`
              : plural(count, name ? 'cell' : 'row')}
          </span>
        </div>
        <p>{capitalized(message)}.</p>
      </div>
      <div className="options lines">
        {examples.slice(0, SHOWN_EXAMPLES).map((example, at) => (
          <button
            key={at}
            className="option"
            title={files[example.file]?.name}
            onClick={() => jump(example)}
          >
            <span>Line {formatCount(example.line)}</span>{' '}
            <bdi className="muted">{example.text || 'empty'}</bdi>
          </button>
        ))}
      </div>
      <div className="row">
        {count > SHOWN_EXAMPLES && (
          <button
            onClick={() =>
              session.navigation.set({ view: 'flagged', filter: { problem: problemKey(group) } })
            }
          >
            Show all {formatCount(count)}
          </button>
        )}
        {column && first && <button onClick={() => jump(first, true)}>Edit the cell</button>}
        {column &&
          remediesFor(group, column).map(({ label, changes }) => (
            <button key={label} onClick={() => editColumn(session, column.settings.name, changes)}>
              <span className="clipped">{label}</span>
            </button>
          ))}
      </div>
    </li>
  );
}

export function ProblemsPanel() {
  const session = useSession();
  const { problems, ledger, isComplete } = useSummary();
  const { strict } = useSessionState('recipe');
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      {problems.length === 0 && (
        <p className="all-clear">
          <Icon name="check" size={28} />{' '}
          {isComplete ? 'No problems in any row.' : 'No problems so far.'}
        </p>
      )}
      {problems.length > 0 && !isComplete && (
        <p className="muted">These counts cover the first rows, until the whole file is checked.</p>
      )}
      <ul className="plain-list">
        {problems.slice(0, shown).map((group) => (
          <Group key={problemKey(group)} group={group} />
        ))}
      </ul>
      {problems.length > shown && (
        <button onClick={() => setShown(shown + PAGE)}>
          Show more ({formatCount(problems.length - shown)} left)
        </button>
      )}
      <div className="row">
        {ledger.rejected > 0 && <ReturnsButton />}
        {ledger.rejected > 0 && (
          <button onClick={() => void session.download('rejects')}>
            <Icon name="download" /> Rejected rows
          </button>
        )}
        <button onClick={() => void session.download('report')}>
          <Icon name="download" /> Report (JSON)
        </button>
      </div>
      <CheckField
        label="Stop the download at the first problem"
        value={strict}
        onChange={(isOn) => session.change((recipe) => ({ ...recipe, strict: isOn }))}
      />
    </>
  );
}
