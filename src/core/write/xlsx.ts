import { toUtf8 } from '../base/bytes';
import { formatCount } from '../base/phrases';
import type { Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import {
  type Cell,
  type Column,
  type ColumnType,
  isNumberType,
  type Row,
  textOf,
} from '../base/table';
import { clockSeconds, DAY_SECONDS, toMoment } from '../values/calendar';
import {
  cellRefusal,
  type OutputFormat,
  type Package,
  type PrintContext,
  type Printer,
} from './format';
import { XML_DECLARATION, xmlText } from './markup';
import { fixedParts, MAIN_NAMESPACE, MOST_PLACES, SHEET_PART, Style } from './xlsx-parts';
import { zipWriter } from './zip';

const EXCEL = { rows: 1_048_576, cellLength: 32_767, digits: 15, serialOf1970: 25_569 };
/** Excel takes 1900 for a leap year, so earlier serials mean other days in other programs. */
const FIRST_DATE = '1900-03-01';

function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') +
    String.fromCharCode(65 + (index % 26))
  );
}

/** The style and value of a cell that Excel can hold without loss; undefined if it must be text. */
function typedValue(value: string, type: ColumnType): [style: number, value: string] | undefined {
  if (isNumberType(type)) {
    const [mantissa = '', exponent] = value.split(/[eE]/);
    const places = mantissa.split('.')[1]?.length ?? 0;
    const digits = mantissa.replace(/\D/g, '').replace(/^0+/, '').length;
    if (digits > EXCEL.digits || places > MOST_PLACES || Math.abs(Number(exponent ?? 0)) > 290)
      return undefined;
    return [exponent === undefined ? Style.whole + places : Style.general, value];
  }
  if (type === 'text') return undefined;
  const moment = toMoment(value);
  const isTime = type === 'time';
  if (moment.offset || /[1-9]/.test(moment.fraction.slice(3)) || (!isTime && value < FIRST_DATE))
    return undefined;
  const days = (clockSeconds(moment) + Number(`0.${moment.fraction}`)) / DAY_SECONDS;
  if (isTime) return [Style.time, String(days)];
  return [value.length === 10 ? Style.date : Style.datetime, String(days + EXCEL.serialOf1970)];
}

function widthOf({ name, type }: Column): number {
  const usual = type === 'text' || type === 'datetime' ? 20 : 13;
  return Math.min(50, Math.max(usual, name.length + 3));
}

function printer(context: PrintContext): Printer {
  const { columns, settings } = context;
  const letters = columns.map((_, at) => columnLetters(at));
  let rows = 0;

  function cellXml(cell: Cell, at: number, row: Row | undefined): string {
    if (cell === '') return '';
    const start = `<c r="${letters[at] ?? ''}${rows}"`;
    const type = row && typeof cell === 'string' ? (columns[at]?.type ?? 'text') : 'text';
    const text = textOf(cell);
    if (type === 'boolean')
      return `${start} s="${Style.boolean}" t="b"><v>${text === 'true' ? 1 : 0}</v></c>`;
    const typed = typedValue(text, type);
    if (typed) return `${start} s="${typed[0]}"><v>${typed[1]}</v></c>`;
    if (text.length > EXCEL.cellLength) {
      throw cellRefusal(
        context,
        row,
        at,
        `is longer than Excel's limit of ${formatCount(EXCEL.cellLength)} characters. Shorten it, or write CSV.`,
      );
    }
    // An inline string is never a formula, whatever it starts with.
    return `${start} s="${row ? Style.text : Style.header}" t="inlineStr"><is><t xml:space="preserve">${xmlText(text)}</t></is></c>`;
  }

  function rowXml(cells: readonly Cell[], row?: Row): string {
    if (++rows > EXCEL.rows && row) {
      throw new Refusal(
        'output',
        `An Excel sheet holds ${formatCount(EXCEL.rows)} rows, and ${context.placeOf(row)} would be one more. Filter the rows, or write CSV.`,
      );
    }
    return `<row r="${rows}">${cells.map((cell, at) => cellXml(cell, at, row)).join('')}</row>`;
  }

  const hasHeader = settings.header ?? context.hasNames;
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  const widths = columns.map(
    (column, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${widthOf(column)}" customWidth="1"/>`,
  );
  return {
    head: [
      `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}">`,
      hasHeader ? frozen : '',
      widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '',
      '<sheetData>',
      hasHeader ? rowXml(columns.map(({ name, spelling }) => spelling ?? name)) : '',
    ].join(''),
    row: (row) => rowXml(row.cells, row),
    tail: () => '</sheetData></worksheet>',
  };
}

async function pack(sink: Sink): Promise<Package> {
  const zip = await zipWriter(sink);
  for (const [name, xml] of fixedParts()) {
    const part = zip.add(name);
    await part.write(toUtf8(xml));
    await part.close();
  }
  const sheet = zip.add(SHEET_PART);
  return {
    write: (bytes) => sheet.write(bytes),
    async close() {
      await sheet.close();
      await zip.close();
    },
  };
}

export const xlsx: OutputFormat = {
  label: 'Excel',
  extension: 'xlsx',
  mimeType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  options: ['header'],
  hasIndependentRows: false,
  printer,
  pack,
};
