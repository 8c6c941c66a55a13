export interface Point {
  x: number;
  y: number;
}

export type Key = 'Control' | 'Shift' | 'Enter' | 'Escape' | 'ArrowDown' | 'ArrowRight';

/** One browser with one page. Its clicks and keys are the browser's own input, not DOM events. */
export interface Driver {
  goto(url: string): Promise<void>;
  /** Runs a function in the page. Its arguments and result must be JSON. */
  evaluate(work: (...args) => unknown, ...args: unknown[]);
  click(point: Point, how?: { count?: number; button?: 'left' | 'right' }): Promise<void>;
  /** Holds the keys, or single characters, down together. */
  press(...keys: (Key | string)[]): Promise<void>;
  setFile(inputSelector: string, path: string): Promise<void>;
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

export interface Launch {
  /** An empty folder, for whatever the browser writes. */
  home: string;
  downloads: string;
  /** Whether pages get the origin private file system. */
  hasOpfs: boolean;
}
