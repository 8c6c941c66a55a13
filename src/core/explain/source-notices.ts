import { listOf, quoted } from '../base/phrases';
import type { Notice } from '../base/table';
import type { JsonFacts } from '../read/formats/format';
import type { Unpacked } from '../read/input-file';
import type { ReadSettings } from '../read/settings';

/** What a workbook, a JSON file or an archive holds beside the table that is read. */

const note = (message: string): Notice => ({ level: 'note', message });
const names = (list: readonly string[]): string => listOf(list.map(quoted));

function sheetNotices({ sheets = [], sheet, readSheets = [] }: Unpacked, read: ReadSettings) {
  const unread = sheets.filter((name) => !readSheets.includes(name));
  if (unread.length === 0 || sheet !== readSheets[0]) return [];
  if (read.sheet === undefined)
    return [note(`The workbook has the sheets ${names(sheets)}; only one is read`)];
  const isPattern = read.sheet.toString().includes('*');
  return isPattern ? [note(`Of the workbook's sheets, these are not read: ${names(unread)}`)] : [];
}

function jsonNotices({ list, lists, unread }: JsonFacts, read: ReadSettings): Notice[] {
  if (list === undefined) return [];
  const source = `The records are taken from ${quoted(list)}`;
  const rivals = lists.filter((path) => path !== list);
  if (rivals.length > 0 && read.records === undefined) {
    const message = `${source}, the longest list in the JSON. It also has records in ${names(rivals)}; choose the list that you want.`;
    return [{ level: 'warning', message }];
  }
  return [note(unread.length > 0 ? `${source}, without ${names(unread)} beside it` : source)];
}

export function sourceNotices(unpacked: Unpacked, read: ReadSettings): Notice[] {
  const { json, unreadFiles = [] } = unpacked;
  return [
    ...(unreadFiles.length > 0
      ? [note(`Of the archive's files, these are not read as tables: ${names(unreadFiles)}`)]
      : []),
    ...sheetNotices(unpacked, read),
    ...(json ? jsonNotices(json, read) : []),
  ];
}
