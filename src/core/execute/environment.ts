import { KiB, MiB } from '../base/limits';
import type { Pool, Scratch } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { BlockResult, BlockTask } from './block-runner';

/** The ports and sizes that a job runs with. None of them changes its output. */
export interface Environment {
  scratch: Scratch;
  pool?: Pool<BlockTask, BlockResult>;
  /** Lets the thread take its messages, so that a cancel arrives. */
  breathe?: () => Promise<void>;
  blockBytes: number;
  /** What one sort, or one search for repeats, holds before it spills to scratch. */
  memoryBudget: number;
  usesLane: boolean;
}

export const DEFAULT_TUNING = {
  /** Small enough for the grid to clean one at a jump, large enough to be worth sending to a thread. */
  blockBytes: 512 * KiB,
  memoryBudget: 48 * MiB,
  usesLane: true,
};

export interface Progress {
  activity: 'checking' | 'writing' | 'reading';
  /** From 0 to 1. It starts again when late evidence calls for another pass. */
  fraction: number;
}

export interface Control {
  signal?: { readonly aborted: boolean };
  onProgress?: (progress: Progress) => void;
}

export async function checkpoint(environment: Environment, { signal }: Control): Promise<void> {
  await environment.breathe?.();
  if (signal?.aborted) throw new Refusal('cancelled', 'Cancelled.');
}
