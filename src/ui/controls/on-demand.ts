import { useEffect, useState } from 'react';

export interface OnDemand<Module> {
  load(): Promise<Module>;
  loaded?: Module;
}

export function onDemand<Module>(request: () => Promise<Module>): OnDemand<Module> {
  const part: OnDemand<Module> = { load: async () => (part.loaded = await request()) };
  return part;
}

/** Starts to load a part before it is needed. A failure shows when it is. */
export function preload(part: OnDemand<unknown>): void {
  part.load().catch(() => undefined);
}

/** Undefined until the part is there. `Suspense` would hold it back for 300 ms after a fallback. */
export function useOnDemand<Module>(part: OnDemand<Module>, isNeeded = true): Module | undefined {
  const [outcome, setOutcome] = useState<{ loaded?: Module; error?: Error }>({});
  useEffect(() => {
    if (!isNeeded) return;
    part.load().then(
      (loaded) => setOutcome({ loaded }),
      (error: unknown) => setOutcome({ error: error as Error }),
    );
  }, [part, isNeeded]);
  if (outcome.error) throw outcome.error;
  return outcome.loaded ?? part.loaded;
}
