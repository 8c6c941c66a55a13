import { listOf, quoted } from '../core/base/phrases';
import type { FileSummary } from '../core/explain/summary';
import type { ReadSettings } from '../core/read/settings';

/**
 * What a file holds beside the table that was read, and how to choose a table. Undefined if there
 * is nothing, or if the user has chosen, and so may replace the file with that table alone.
 */
export function unchosenContent(
  { questions, sheets = [], sheet, json }: FileSummary,
  read: ReadSettings,
): { lost: string; flag: string } | undefined {
  const otherSheets = sheets.filter((name) => name !== sheet);
  if (otherSheets.length > 0 && read.sheet === undefined)
    return { lost: `its other sheets (${listOf(otherSheets.map(quoted))})`, flag: '--sheet NAME' };
  const otherValues = [...new Set([...(json?.lists ?? []), ...(json?.unread ?? [])])].filter(
    (path) => path !== json?.list,
  );
  if (json?.list !== undefined && otherValues.length > 0 && read.records === undefined)
    return {
      lost: `its other values (${listOf(otherValues.map(quoted))})`,
      flag: '--records PATH',
    };
  return questions.some(({ subject }) => subject === 'table')
    ? { lost: 'its other tables', flag: '--header LINE' }
    : undefined;
}
