import { createContext, use, useEffect, useEffectEvent, useState } from 'react';
import { type RefusalData, toRefusal } from '../../core/base/refusal';
import type { Summary } from '../../core/explain/summary';
import type { Bridge, Watch } from './bridge';
import type { Session } from './session';
import type { Navigation, SessionState } from './state';
import { useStore } from './store';

export const SessionContext = createContext<Session | undefined>(undefined);
/** Given to the parts of the editor that exist only once there is a summary. */
export const SummaryContext = createContext<Summary | undefined>(undefined);

function provided<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a part of the editor is outside its provider');
  return value;
}

export function useSession(): Session {
  return provided(use(SessionContext));
}

export function useSummary(): Summary {
  return provided(use(SummaryContext));
}

export function useSessionState<Key extends keyof SessionState>(key: Key): SessionState[Key] {
  return useStore(useSession(), (state) => state[key]);
}

export function useNavigation<Key extends keyof Navigation>(key: Key): Navigation[Key] {
  return useStore(useSession().navigation, (state) => state[key]);
}

export interface Answer<T> {
  /** While a new answer is on its way, this is the one before. */
  value?: T;
  refusal?: RefusalData;
  /** What `value` answers. */
  key?: string;
  summary?: Summary;
  isPending: boolean;
  fraction: number;
}

/**
 * Asks the worker whenever `key` or the summary changes, and cancels the question before. With an
 * undefined key it asks nothing.
 */
export function useAnswer<T>(
  key: string | undefined,
  ask: (bridge: Bridge, watch: Watch) => Promise<T>,
): Answer<T> {
  const session = useSession();
  const summary = useSummary();
  const [answer, setAnswer] = useState<Omit<Answer<T>, 'isPending'>>({ fraction: 0 });
  const request = useEffectEvent(ask);
  useEffect(() => {
    if (key === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const settle = (result: { value: T } | { refusal: RefusalData }): void => {
      if (!signal.aborted) setAnswer({ ...result, key, summary, fraction: 0 });
    };
    request(session.bridge, {
      signal,
      onProgress: ({ fraction }) => setAnswer((known) => ({ ...known, fraction })),
    }).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ refusal: toRefusal(error) }),
    );
    return () => controller.abort();
  }, [key, summary, session]);
  return {
    ...answer,
    isPending: key !== undefined && (answer.key !== key || answer.summary !== summary),
  };
}
