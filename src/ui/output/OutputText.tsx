import { formatOf } from '../../core/write';
import { useAnswer, useSessionState } from '../session/context';

/** The start of the download, as a text editor would show it. */
export function OutputText({ lines }: { lines?: number }) {
  const format = formatOf(useSessionState('recipe').output);
  const { value = '', refusal } = useAnswer('', (bridge) =>
    bridge.ask((engine) => engine.outputText()),
  );
  if (refusal) return <p className="banner error">{refusal.message}</p>;
  if (format.pack)
    return (
      <p className={lines ? 'muted' : 'no-rows'}>
        This format is not text. The Cleaned view shows its cells.
      </p>
    );
  return (
    <pre className="output-text" tabIndex={0} role="group" aria-label="First lines of the output">
      {value
        .replace(/^\ufeff/, '')
        .split(/\r\n?|\n/, lines)
        .join('\n')}
    </pre>
  );
}
