import type { ReactNode } from 'react';
import type { Summary } from '../../core/explain/summary';
import type { Session } from '../session/session';

export interface Action {
  label: string;
  run: () => void;
}

/** One thing for the user to know or decide. */
export interface ShownNotice {
  /** Without one it is an offer, in the accent colour. */
  tone?: 'warning' | 'error';
  /** Stands before the text, in bold. */
  lead?: string;
  text: string;
  /** Stands after the text, as a before and after does. */
  detail?: ReactNode;
  actions?: Action[];
  /** It stays away, once dismissed, for as long as the files are open and its words are the same. */
  isDismissible?: boolean;
  /** A screen reader says it at once. */
  isUrgent?: boolean;
  /** The kind of suggestion that it is, or that would settle it. */
  suggestion?: string;
}

/** Gives the notices of one kind. It is asked again whenever the session or the navigation changes. */
export type NoticeKind = (session: Session, summary: Summary) => ShownNotice[];

export function keyOf({ lead = '', text }: ShownNotice): string {
  return `${lead} ${text}`;
}
