import { plural } from '../../core/base/phrases';
import type { Notice } from '../../core/base/table';
import type { Download, DownloadKind } from '../../core/workspace/downloads';
import type { Message } from './state';

/** Says what a download holds. Warnings that the page has `shown` are not said again. */
export function savedMessage(
  kind: DownloadKind,
  { name, ledger, notices = [] }: Download,
  shown: readonly Notice[] = [],
): Message {
  if (kind !== 'output' && kind !== 'each') return { tone: 'success', text: `Saved ${name}.` };
  const warnings = notices
    .filter(
      ({ level, message }) => level === 'warning' && !shown.some((own) => own.message === message),
    )
    .map(({ message }) => message);
  const sentences = [
    `Saved ${name} with ${plural(ledger.written, 'row')}.`,
    ...(ledger.rejected > 0
      ? [`${plural(ledger.rejected, 'rejected row is', 'rejected rows are')} not in it.`]
      : []),
    ...new Set(warnings),
  ];
  return { tone: warnings.length > 0 ? 'warning' : 'success', text: sentences.join(' ') };
}
