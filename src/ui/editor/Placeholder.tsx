import { pickFiles } from '../controls/files';
import { Icon } from '../controls/Icon';
import { waysOn } from '../notices/ways-on';
import { useSession, useSessionState } from '../session/context';

/** What stands in for the table while there is none: loading, an empty file, or a failure. */
export function Placeholder() {
  const session = useSession();
  const refusal = useSessionState('refusal');
  const snapshot = useSessionState('snapshot');
  const checking = useSessionState('checking');
  const files = useSessionState('files');
  const open = (
    <button
      className="primary"
      onClick={() => pickFiles((chosen) => void session.open(chosen), true)}
    >
      {files.length > 0 ? 'Open another file' : 'Open a file'}
    </button>
  );

  function content() {
    if (refusal) {
      return (
        <div className="card" role="alert">
          <Icon name="alert" size={32} />
          <h2>
            {refusal.code === 'died' ? 'Rinse was interrupted' : 'Rinse cannot read this file'}
          </h2>
          <p>{refusal.message}</p>
          <div className="row">
            {waysOn(session, refusal).map(({ label, run }) => (
              <button key={label} onClick={run}>
                {label}
              </button>
            ))}
            {open}
          </div>
        </div>
      );
    }
    if (checking) return <p className="muted loading">Reading the file…</p>;
    let [title, text] = [
      'This file is empty',
      'It holds no table. If it is an export, the export may have failed.',
    ];
    if (!snapshot)
      [title, text] =
        files.length > 0
          ? ['Reading was cancelled', 'Nothing was changed.']
          : ['Now add a table', 'Drop the file that the recipe should clean.'];
    return (
      <div className="card">
        <Icon name="file" size={32} />
        <h2>{title}</h2>
        <p>{text}</p>
        {open}
      </div>
    );
  }
  return <main className="centered">{content()}</main>;
}
