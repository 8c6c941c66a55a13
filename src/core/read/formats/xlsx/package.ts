import { quoted } from '../../../base/phrases';
import { Refusal } from '../../../base/refusal';
import type { Content } from '../../content';
import { assertWithin } from '../packing/allowance';
import { unzipEntry, type ZipEntry } from '../packing/zip';
import { elementsOf, isTrue, type Part, unreadable } from './xml';

/** ECMA-376 part 2: a workbook is a zip of parts, which find each other by relationships. */

export interface Sheet {
  name: string;
  isVisible: boolean;
  part: Part;
}

/** `leap1900` counts the 29 February 1900 that never was, as Excel does. */
export type DateSystem = 'leap1900' | '1900' | '1904';

export interface Workbook {
  /** Without those that hold only a chart. */
  sheets: Sheet[];
  dateSystem: DateSystem;
  styles?: Part;
  strings?: Part;
}

const USUAL_PATHS = {
  workbook: 'xl/workbook.xml',
  styles: 'xl/styles.xml',
  strings: 'xl/sharedStrings.xml',
};

export function isOfficePackage(entries: readonly ZipEntry[]): boolean {
  const signs = ['[content_types].xml', USUAL_PATHS.workbook];
  return entries.some(({ path }) => signs.includes(path.toLowerCase()));
}

function resolved(folder: string, target: string): string {
  const path: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') path.pop();
    else if (step !== '' && step !== '.') path.push(step);
  }
  return path.join('/');
}

/** Part names ignore case, and one side may escape a character that the other does not. */
function partKey(path: string): string {
  return path
    .replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .toLowerCase();
}

type PartFinder = (path: string) => Part | undefined;

function partFinder(zip: Content, entries: readonly ZipEntry[]): PartFinder {
  const byKey = new Map(entries.map((entry) => [partKey(entry.path), entry]));
  return (path) => {
    const entry = byKey.get(partKey(path));
    return entry && { path: entry.path, size: entry.size, chunks: () => unzipEntry(zip, entry) };
  };
}

/** `kind` is the last word of the type, which the strict and the transitional form share. */
async function linksOf(partAt: PartFinder, path: string) {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = partAt(`${folder}_rels/${path.slice(folder.length)}.rels`);
  const found = await elementsOf(list, ['Relationships/Relationship']);
  return found['Relationships/Relationship'].map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    kind: Type.slice(Type.lastIndexOf('/') + 1),
    path: resolved(folder, Target),
  }));
}

function notAWorkbook(looksLike: string): Refusal {
  return new Refusal(
    'input',
    `This looks like ${looksLike}. Open it, and save the table as .xlsx or CSV.`,
  );
}

export async function readWorkbook(
  zip: Content,
  entries: readonly ZipEntry[],
  allowance: number,
): Promise<Workbook> {
  const sizeOf = (parts: readonly { size: number }[]): number =>
    parts.reduce((sum, { size }) => sum + size, 0);
  assertWithin(sizeOf(entries), allowance, 'The workbook');
  const partAt = partFinder(zip, entries);
  const main = (await linksOf(partAt, '')).find(({ kind }) => kind === 'officeDocument');
  const path = main?.path ?? USUAL_PATHS.workbook;
  if (path.endsWith('.bin')) throw notAWorkbook('a binary Excel workbook (.xlsb)');
  const found = await elementsOf(partAt(path), [
    'workbook/fileVersion',
    'workbook/workbookPr',
    'sheets/sheet',
  ]);
  if (found['sheets/sheet'].length === 0) throw notAWorkbook('an Office document without sheets');

  const links = await linksOf(partAt, path);
  const byId = new Map(links.map((link) => [link.id, link]));
  const sheets = found['sheets/sheet'].flatMap(({ name = '', state = 'visible', id }) => {
    const link = byId.get(id);
    if (link ? link.kind !== 'worksheet' : state !== 'visible') return [];
    const part = link && partAt(link.path);
    if (!part) throw unreadable(`the sheet ${quoted(name)} is missing from the file`);
    return [{ name, isVisible: state === 'visible', part }];
  });
  if (sheets.length === 0) throw notAWorkbook('a workbook of charts alone');
  // Many sheets can name one part.
  assertWithin(sizeOf(sheets.map(({ part }) => part)), allowance, 'The workbook');

  const { date1904, dateCompatibility = 'true' } = found['workbook/workbookPr'][0] ?? {};
  // LibreOffice counts no false leap day either, and says so only by giving its name.
  const isCalc = found['workbook/fileVersion'][0]?.appName === 'Calc';
  const system1900 = isTrue(dateCompatibility) && !isCalc ? 'leap1900' : '1900';
  const linked = (kind: string, usual: string): Part | undefined =>
    partAt(links.find((link) => link.kind === kind)?.path ?? usual);
  return {
    sheets,
    dateSystem: isTrue(date1904) ? '1904' : system1900,
    styles: linked('styles', USUAL_PATHS.styles),
    strings: linked('sharedStrings', USUAL_PATHS.strings),
  };
}
