import { LIMITS } from '../../../base/limits';
import { formatCount, quoted } from '../../../base/phrases';
import type { Refusal } from '../../../base/refusal';
import { UNCOMPUTED_CELL } from '../../../values/typed-cell';
import { isoText, numberText } from './cell-values';
import type { DateSystem, Sheet } from './package';
import type { SharedStrings } from './shared-strings';
import type { Styles } from './styles';
import {
  type Attributes,
  cellString,
  isTrue,
  parseXml,
  RichText,
  tooLong,
  unreadable,
  type XmlListener,
} from './xml';

export interface SheetCell {
  /** From 0. */
  column: number;
  text: string;
  /** Its place among the shared strings, or -1. */
  index: number;
  /** Its format shows a date with a time, though the text leaves out midnight. */
  isDatetime: boolean;
}

export interface SheetRow {
  /** From 1, as Excel shows it. */
  number: number;
  /** Those that hold something, from left to right. */
  cells: SheetCell[];
}

/** What all sheets of a workbook are read with. */
export interface SheetContext {
  styles: Styles;
  strings: SharedStrings;
  dateSystem: DateSystem;
}

/** Excel stops at 1,048,576, but other spreadsheets go to sixteen times that. */
const MOST_ROWS = 2 ** 24;

const DAY = /^\d{4}-\d\d-\d\d(?:T|$)/;

/** The column of a reference such as `AB12`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/** ECMA-376 18.3.1: rows and cells may leave out their place, and then follow the one before. */
class RowListener implements XmlListener {
  readonly rows: SheetRow[] = [];
  readonly shared: SheetCell[] = [];
  /** The cells in `rows`. */
  cells = 0;
  private row: SheetRow = { number: 0, cells: [] };
  private rowLength = 0;
  private column = -1;
  private cell: Attributes | undefined;
  private stored: string | undefined;
  private inValue = false;
  private hasFormula = false;
  private readonly inline = new RichText();

  constructor(
    private readonly sheet: Sheet,
    private readonly context: SheetContext,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') this.openCell(attributes);
    else if (!this.cell) {
      if (name === 'row') this.openRow(attributes);
    } else if (name === 'v') {
      this.inValue = true;
      this.stored = '';
    } else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (!this.cell) return;
    if (this.inValue) this.stored = (this.stored ?? '') + text;
    else this.inline.text(text);
    if ((this.rowLength += text.length) > LIMITS.recordBytes) throw tooLong(this.place());
  }

  close(name: string): void {
    if (!this.cell) {
      if (name === 'row') this.closeRow();
    } else if (name === 'c') this.closeCell(this.cell);
    else if (name === 'v') this.inValue = false;
    else this.inline.close(name);
  }

  private openRow({ r }: Attributes): void {
    const number = r === undefined ? this.row.number + 1 : Number(r);
    if (!Number.isInteger(number) || number < 1 || number > MOST_ROWS)
      throw this.fault(`is followed by a row numbered ${quoted(r ?? String(number))}`);
    if (number <= this.row.number) throw this.fault(`stands before row ${formatCount(number)}`);
    this.row = { number, cells: [] };
    this.rowLength = 0;
    this.column = -1;
  }

  private closeRow(): void {
    const { number, cells } = this.row;
    this.row = { number, cells: [] };
    if (cells.length === 0) return;
    cells.sort((a, b) => a.column - b.column);
    if (cells.some(({ column }, at) => column === cells[at - 1]?.column))
      throw this.fault('has two cells in one column');
    for (const cell of cells) if (cell.index >= 0) this.shared.push(cell);
    this.rows.push({ number, cells });
    this.cells += cells.length;
  }

  private openCell(attributes: Attributes): void {
    this.column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
    this.cell = attributes;
    this.stored = undefined;
    this.hasFormula = false;
  }

  private closeCell(attributes: Attributes): void {
    const { column, stored, row } = this;
    this.cell = undefined;
    const isShared = attributes.t === 's' && stored !== undefined && stored !== '';
    const index = isShared ? Number(stored) : -1;
    const text = isShared ? '' : this.textOf(attributes);
    if (!isShared && text === '') return;
    if (isShared && !(Number.isInteger(index) && index >= 0 && index < this.context.strings.count))
      throw this.fault('refers to a text that the file lacks');
    if (column < 0 || Math.max(column, row.cells.length) >= LIMITS.columns)
      throw this.fault(`has a cell outside the ${formatCount(LIMITS.columns)} columns of a sheet`);
    const isDatetime =
      !isShared &&
      this.context.styles(Number(attributes.s ?? 0)).kind === 'datetime' &&
      DAY.test(text);
    row.cells.push({ column, text, index, isDatetime });
  }

  private textOf({ t: type, s: style = '0' }: Attributes): string {
    const { styles, dateSystem } = this.context;
    const inline = this.inline.take();
    if (inline !== '') return inline;
    const isText = type === 'str' || type === 'inlineStr';
    // An empty text is a result; an empty number is none.
    if (isText && this.stored !== undefined) return cellString(this.stored);
    const stored = this.stored?.trim() ?? '';
    if (stored === '') return this.hasFormula ? UNCOMPUTED_CELL : '';
    if (type === 'b') return String(isTrue(stored));
    const meaning = styles(Number(style));
    if (type === 'd') return cellString(isoText(stored, meaning, dateSystem));
    return numberText(stored, meaning, dateSystem) ?? cellString(stored);
  }

  private place(): string {
    return `Row ${formatCount(this.row.number)} of the sheet ${quoted(this.sheet.name)}`;
  }

  private fault(cause: string): Refusal {
    return unreadable(`${this.place().replace('Row', 'row')} ${cause}`);
  }
}

/** However few cells it has, a batch ends after this many slices of XML, which its texts keep alive. */
const MOST_BATCH_SLICES = 64;

/** The rows that hold something, in batches of about `batchCells` cells. */
export async function* sheetRows(
  sheet: Sheet,
  context: SheetContext,
  batchCells: number,
): AsyncGenerator<SheetRow[]> {
  const listener = new RowListener(sheet, context);
  const slices = parseXml(sheet.part, listener);
  for (let isDone = false, count = 1; !isDone; count++) {
    isDone = (await slices.next()).done === true;
    if (!isDone && listener.cells < batchCells && count % MOST_BATCH_SLICES > 0) continue;
    listener.cells = 0;
    await context.strings.fill(listener.shared.splice(0));
    yield listener.rows.splice(0);
  }
}
