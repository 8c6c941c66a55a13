import { lazy, Suspense, useState } from 'react';
import { ErrorBoundary } from './ErrorBoundary';
import { Start } from './start/Start';
import { type Intake, useIntake } from './start/use-intake';

// The editor, its grid and its worker load only once there is a file.
const Editor = lazy(() => import('./editor/Editor'));

export function App() {
  const [intake, setIntake] = useState<Intake>();
  const [refusal, setRefusal] = useState<string>();

  function take(next: Intake | string): void {
    setRefusal(typeof next === 'string' ? next : undefined);
    if (typeof next !== 'string') setIntake(next);
  }
  const isDragging = useIntake(take);
  const start = (
    <Start
      onFiles={(files) => take({ files })}
      refusal={refusal}
      isOpening={intake !== undefined}
    />
  );

  return (
    <ErrorBoundary>
      {intake ? (
        <Suspense fallback={start}>
          <Editor intake={intake} refusal={refusal} onClose={() => setIntake(undefined)} />
        </Suspense>
      ) : (
        start
      )}
      {/* It takes the drop, which would be lost on an element that is replaced meanwhile. */}
      {isDragging && (
        <div className="drop-overlay" aria-hidden>
          Drop to open
        </div>
      )}
    </ErrorBoundary>
  );
}
