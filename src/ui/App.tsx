import { useEffect, useState } from 'react';
import { onDemand, preload, useOnDemand } from './controls/on-demand';
import { ErrorBoundary } from './ErrorBoundary';
import { Start } from './start/Start';
import { type Intake, useIntake } from './start/use-intake';

const EDITOR = onDemand(() => import('./editor/Editor'));

/** The worker and the editor start side by side, while the user is still handing over a file. */
function getReady(): void {
  import('./session/bridge').then(({ startSpare }) => startSpare()).catch(() => undefined);
  preload(EDITOR);
}

function Screen() {
  const [intake, setIntake] = useState<Intake>();
  const [refusal, setRefusal] = useState<string>();
  const editor = useOnDemand(EDITOR, intake !== undefined);

  function take(next: Intake | string): void {
    setRefusal(typeof next === 'string' ? next : undefined);
    if (typeof next !== 'string') setIntake(next);
  }
  const isDragging = useIntake(take);
  const expectsFile = isDragging && !intake;
  useEffect(() => {
    if (expectsFile) getReady();
  }, [expectsFile]);

  return (
    <>
      {intake && editor ? (
        <editor.Editor intake={intake} refusal={refusal} onClose={() => setIntake(undefined)} />
      ) : (
        <Start
          onIntent={getReady}
          onIntake={take}
          refusal={refusal}
          isOpening={intake !== undefined}
        />
      )}
      {/* It takes the drop, which would be lost on an element that is replaced meanwhile. */}
      {isDragging && (
        <div className="drop-overlay" aria-hidden>
          Drop to open
        </div>
      )}
    </>
  );
}

export function App() {
  return (
    <ErrorBoundary>
      <Screen />
    </ErrorBoundary>
  );
}
