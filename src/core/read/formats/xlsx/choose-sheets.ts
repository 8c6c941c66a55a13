import { listOf, quoted } from '../../../base/phrases';
import { Refusal } from '../../../base/refusal';
import type { Sheet } from './package';
import { type SheetContext, sheetRows } from './sheet-rows';

/** The first filled rows of a sheet, in figures. */
export interface Glance {
  sheet: Sheet;
  rows: number;
  cells: number;
  /** Rows of several cells. */
  wideRows: number;
  width: number;
  /** Cells that read as sentences. */
  sentences: number;
}

/** Enough to get past a title, and few enough to look at every sheet. */
const GLANCE_ROWS = 100;
/** A name or an address has fewer. */
const SENTENCE_WORDS = 6;
/** A single column is a list, and not a few remarks, from this length. */
const LEAST_LIST_ROWS = 10;
/** Labels with their values are a cover, beside a wider sheet with this many times the cells. */
const COVER_RATIO = 4;
/** Names that say a sheet is about the data. They never count against the only table. */
const NOTES_NAME =
  /^\P{L}*(?:read[ _-]?me(?: first)?|notes?|info(?:rmation)?|about|cover(?: sheet| page)?|(?:table of )?contents|instructions?|intro(?:duction)?|legende?|meta ?data|hinweise?|deckblatt|inhalt|lisez[ -]?moi|sommaire|l[eé]ame|notas|leggimi|toelichting|说明|説明)\P{L}*$/iu;

export async function glanceAt(sheet: Sheet, context: SheetContext): Promise<Glance> {
  const glance = { sheet, rows: 0, cells: 0, wideRows: 0, width: 0, sentences: 0 };
  for await (const rows of sheetRows(sheet, context, 1)) {
    for (const { cells } of rows) {
      const texts = cells.map(({ text }) => text.trim()).filter((text) => text !== '');
      if (texts.length === 0) continue;
      glance.cells += texts.length;
      glance.wideRows += Number(texts.length > 1);
      glance.width = Math.max(glance.width, texts.length);
      glance.sentences += texts.filter(
        (text) => text.split(' ', SENTENCE_WORDS).length === SENTENCE_WORDS,
      ).length;
      if (++glance.rows === GLANCE_ROWS) return glance;
    }
  }
  return glance;
}

/** A header alone is a table too: this month's may be empty. */
function holdsTable({ rows, wideRows, sentences }: Glance): boolean {
  if (wideRows > 1 || (wideRows === 1 && rows === 1)) return true;
  return rows >= LEAST_LIST_ROWS && sentences < rows / 4;
}

/** Those that pass the test, or all if none does. */
function preferring(glances: Glance[], test: (glance: Glance) => boolean): Glance[] {
  const passed = glances.filter(test);
  return passed.length > 0 ? passed : glances;
}

/** The sheets that most likely hold tables, in the workbook's order. */
function likelyTables(glances: Glance[]): Glance[] {
  const filled = preferring(glances, ({ rows }) => rows > 0);
  const visible = preferring(filled, ({ sheet }) => sheet.isVisible);
  const unnamed = preferring(visible, ({ sheet }) => !NOTES_NAME.test(sheet.name));
  const isNameWrong = !unnamed.some(holdsTable) && visible.some(holdsTable);
  const tables = preferring(isNameWrong ? visible : unnamed, holdsTable);
  const most = tables.reduce((cells, own) => Math.max(cells, own.width > 2 ? own.cells : 0), 0);
  return preferring(tables, ({ width, cells }) => width > 2 || cells * COVER_RATIO > most);
}

/** No sheet's name can hold a `*`, so it stands for any text. */
function fits(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.toLowerCase().split('*');
  const last = rest.pop() ?? '';
  const text = name.toLowerCase();
  let at = first.length;
  for (const piece of rest) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.startsWith(first) && text.slice(at).endsWith(last);
}

/** The sheets that the names and patterns ask for. Without any, the first that holds a table. */
export async function chooseSheets(
  sheets: readonly Sheet[],
  wanted: readonly string[],
  glance: (sheets: readonly Sheet[]) => Promise<Glance[]>,
): Promise<Sheet[]> {
  async function tablesAmong(some: readonly Sheet[]): Promise<Sheet[]> {
    return some.length < 2 ? [...some] : likelyTables(await glance(some)).map(({ sheet }) => sheet);
  }
  if (wanted.length === 0) return (await tablesAmong(sheets)).slice(0, 1);
  const chosen = new Set<Sheet>();
  for (const name of wanted) {
    const named =
      sheets.find((sheet) => sheet.name === name) ??
      sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    const fitting = name.includes('*') ? sheets.filter((sheet) => fits(name, sheet.name)) : [];
    const found = named ? [named] : await tablesAmong(fitting);
    if (found.length === 0) {
      const names = sheets.map((sheet) => quoted(sheet.name));
      throw new Refusal(
        'settings',
        `The workbook has no sheet ${quoted(name)}. Choose ${listOf(names, 10, 'or')}.`,
      );
    }
    for (const sheet of found) chosen.add(sheet);
  }
  return [...chosen];
}
