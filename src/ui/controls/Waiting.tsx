import type { Answer } from '../session/context';

/** Stands in for an answer of the worker: how far it is, or why there is none. */
export function Waiting({ label, answer }: { label: string; answer: Answer<unknown> }) {
  return answer.refusal ? (
    <p className="banner error">{answer.refusal.message}</p>
  ) : (
    <label className="row muted">
      {label}… <progress value={answer.fraction} />
    </label>
  );
}
