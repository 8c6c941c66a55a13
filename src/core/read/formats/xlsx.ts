import { concatBytes, fromUtf8, hasBytesAt, toUtf8 } from '../../base/bytes';
import { LIMITS, MiB } from '../../base/limits';
import { listOf, quoted } from '../../base/phrases';
import type { Bytes } from '../../base/ports';
import { messageOf, Refusal } from '../../base/refusal';
import { Decimal } from '../../values/decimal';
import { chunksOf, type Content } from '../content';
import { csvLine, type InputFormat } from './format';

interface Sheet {
  sheet: string;
  data: unknown[][];
}

const ROWS_PER_CHUNK = 2000;

function tooLarge(): Refusal {
  return new Refusal(
    'limit',
    `The workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / MiB} MiB. Save the sheet as CSV, which has no limit.`,
  );
}

/** Excel stores 19.99 as 19.989999999999998, and shows 15 digits. */
function numberText(stored: string): string {
  if (!/[.eE]/.test(stored) || !Decimal.isValid(stored)) return stored;
  const shown = String(Number(Number(stored).toPrecision(15)));
  return Decimal.isValid(shown) ? Decimal.of(shown).toString() : stored;
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'boolean') return String(cell);
  if (!(cell instanceof Date) || Number.isNaN(cell.getTime())) return '';
  // The reader makes dates in UTC, and a fraction of a day can fall a millisecond short.
  const iso = new Date(Math.round(cell.getTime() / 10) * 10).toISOString();
  const [date = '', time = ''] = iso.replace(/\.?0*Z$/, '').split('T');
  if (date < '1900') return time;
  return time === '00:00:00' ? date : `${date}T${time}`;
}

/**
 * Unpacks the workbook within the limit, and packs it again uncompressed for the reader. On the way,
 * cells such as #DIV/0! are marked as text, because the reader would make them empty.
 */
async function repack(workbook: Bytes): Promise<Bytes> {
  const { unzipSync, zipSync } = await import('fflate');
  let unpacked = 0;
  unzipSync(workbook, {
    filter({ originalSize }) {
      if ((unpacked += originalSize) > LIMITS.unpackedBytes) throw tooLarge();
      return false;
    },
  });
  const parts = unzipSync(workbook, { filter: ({ name }) => /\.(?:xml|rels)$/.test(name) });
  for (const [name, bytes] of Object.entries(parts)) {
    const xml = name.includes('worksheets/') ? fromUtf8(bytes) : '';
    if (xml.includes(' t="e"'))
      parts[name] = toUtf8(xml.replace(/(<(?:\w+:)?c\b[^<>]*) t="e"/g, '$1 t="str"'));
  }
  return zipSync(parts, { level: 0 });
}

async function readWorkbook(content: Content): Promise<Sheet[]> {
  const chunks: Bytes[] = [];
  let size = 0;
  for await (const chunk of chunksOf(content)) {
    chunks.push(chunk);
    if ((size += chunk.length) > LIMITS.unpackedBytes) throw tooLarge();
  }
  const { default: readXlsx } = await import('read-excel-file/universal');
  try {
    const repacked = await repack(concatBytes(chunks.splice(0)));
    return await readXlsx(repacked.buffer, { trim: false, parseNumber: numberText });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(
      'input',
      `The workbook cannot be read (${messageOf(error)}). Open it in Excel and save it as .xlsx or CSV.`,
    );
  }
}

export const xlsx: InputFormat = {
  id: 'xlsx',
  label: 'Excel workbook',

  matches(head, name) {
    if (!hasBytesAt(head, 0, [0x50, 0x4b, 3, 4])) return false;
    return (
      /\.xls[xm]$/i.test(name) || /xl\/(?:workbook|worksheets|_rels|styles)/.test(fromUtf8(head))
    );
  },

  async open(content, wanted) {
    const workbook = await readWorkbook(content);
    const sheets = workbook.map(({ sheet }) => sheet);
    const chosen =
      wanted === undefined
        ? (workbook.find(({ data }) => data.length > 0) ?? workbook[0])
        : workbook.find(({ sheet }) => sheet === wanted);
    if (!chosen) {
      throw new Refusal(
        'settings',
        `The workbook has no sheet ${quoted(wanted ?? '')}. Choose ${listOf(sheets.map(quoted), 10, 'or')}.`,
      );
    }
    const rows = chosen.data;
    return {
      sheets,
      sheet: chosen.sheet,
      async *convert() {
        while (rows.length > 0) {
          const lines = rows.splice(0, ROWS_PER_CHUNK).map((row) => csvLine(row.map(cellText)));
          yield await Promise.resolve(toUtf8(lines.join('')));
        }
      },
    };
  },
};
