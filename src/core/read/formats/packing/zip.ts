import { hasBytesAt } from '../../../base/bytes';
import { KiB, MiB } from '../../../base/limits';
import { quoted } from '../../../base/phrases';
import type { Bytes } from '../../../base/ports';
import { Refusal } from '../../../base/refusal';
import { chunksBetween, type Content, lengthOf } from '../../content';
import { decodeSample } from '../../transcode';
import { crc32 } from './crc';
import { inflate, PackedBytes } from './inflate';

/** Reads a zip file by ranges: the directory at its end, and then only the entries that are wanted. */

export interface ZipEntry {
  path: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedSize: number;
  size: number;
  /** Where its own header starts. */
  offset: number;
}

const SIGNATURES = { entry: 0x04034b50, listed: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const LENGTHS = { entry: 30, listed: 46, end: 22, locator64: 20, end64: 56, comment: 64 * KiB };
const METHODS = { stored: 0, deflated: 8 };
const LOCATOR_64 = 0x07064b50;
/** A field with this value is in the entry's zip64 record. */
const OVERFLOW = 0xffffffff;
const ZIP64_RECORD = 1;
/** The directory is held in memory. This much lists some 200,000 files. */
const MOST_DIRECTORY_BYTES = 16 * MiB;

export function isZip(head: Uint8Array): boolean {
  return hasBytesAt(head, 0, [0x50, 0x4b, 3, 4]) || hasBytesAt(head, 0, [0x50, 0x4b, 5, 6]);
}

function broken(): Refusal {
  return new Refusal(
    'input',
    'This is a zip archive or a workbook, but it is damaged or cut short. Get a fresh copy.',
  );
}

async function viewAt(zip: Content, start: number, length: number): Promise<DataView> {
  const bytes = await zip.read(start, start + length);
  if (bytes.length < length) throw broken();
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

const longAt = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function findDirectory(zip: Content): Promise<{ start: number; length: number }> {
  const size = await lengthOf(zip);
  const reach = Math.min(size, LENGTHS.locator64 + LENGTHS.end + LENGTHS.comment);
  const tail = await viewAt(zip, size - reach, reach);
  let end = reach - LENGTHS.end;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 0) throw broken();
  const locator = end - LENGTHS.locator64;
  if (locator < 0 || tail.getUint32(locator, true) !== LOCATOR_64)
    return { start: tail.getUint32(end + 16, true), length: tail.getUint32(end + 12, true) };
  const end64 = await viewAt(zip, longAt(tail, locator + 8), LENGTHS.end64);
  if (end64.getUint32(0, true) !== SIGNATURES.end64) throw broken();
  return { start: longAt(end64, 48), length: longAt(end64, 40) };
}

/** Many programs write UTF-8 and do not say so; the format's own default is code page 437. */
async function pathOf(name: Bytes): Promise<string> {
  let path: string;
  try {
    path = new TextDecoder('utf-8', { fatal: true }).decode(name);
  } catch {
    path = await decodeSample('cp437', name);
  }
  return path.replaceAll('\\', '/').replace(/^(?:\.?\/)+/, '');
}

function widen(entry: ZipEntry, directory: DataView, start: number, end: number): void {
  for (let at = start; at + 4 <= end; at += 4 + directory.getUint16(at + 2, true)) {
    if (directory.getUint16(at, true) !== ZIP64_RECORD) continue;
    const fields = (['size', 'packedSize', 'offset'] as const).filter(
      (field) => entry[field] === OVERFLOW,
    );
    if (at + 4 + 8 * fields.length > end) throw broken();
    fields.forEach((field, place) => (entry[field] = longAt(directory, at + 4 + 8 * place)));
  }
}

/** The files in the archive, without its folders. */
export async function listZip(zip: Content): Promise<ZipEntry[]> {
  const { start, length } = await findDirectory(zip);
  if (length > MOST_DIRECTORY_BYTES) {
    throw new Refusal(
      'limit',
      `The archive's list of files is longer than the limit of ${MOST_DIRECTORY_BYTES / MiB} MiB. Unpack it, and open the tables themselves.`,
    );
  }
  const directory = await viewAt(zip, start, length);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length;) {
    const name = at + LENGTHS.listed;
    if (name > length || directory.getUint32(at, true) !== SIGNATURES.listed) throw broken();
    const extra = name + directory.getUint16(at + 28, true);
    const comment = extra + directory.getUint16(at + 30, true);
    if (comment > length) throw broken();
    const entry = {
      path: await pathOf(
        new Uint8Array(directory.buffer, directory.byteOffset + name, extra - name).slice(),
      ),
      isEncrypted: (directory.getUint16(at + 8, true) & 1) === 1,
      method: directory.getUint16(at + 10, true),
      crc: directory.getUint32(at + 16, true),
      packedSize: directory.getUint32(at + 20, true),
      size: directory.getUint32(at + 24, true),
      offset: directory.getUint32(at + 42, true),
    };
    widen(entry, directory, extra, comment);
    if (!entry.path.endsWith('/')) entries.push(entry);
    at = comment + directory.getUint16(at + 32, true);
  }
  return entries;
}

function assertReadable({ path, isEncrypted, method }: ZipEntry): void {
  if (!isEncrypted && Object.values(METHODS).includes(method)) return;
  const cause = isEncrypted ? 'has a password' : 'is packed by another method than deflate';
  throw new Refusal(
    'input',
    `${quoted(path)} in the archive ${cause}. Unpack the archive, and open the file itself.`,
  );
}

/** Never yields more than the entry's stated size, and checks the CRC before the last bytes. */
export async function* unzipEntry(zip: Content, entry: ZipEntry): AsyncGenerator<Bytes> {
  const damaged = (cause: string): Refusal =>
    new Refusal(
      'input',
      `${quoted(entry.path)} in the file is damaged: ${cause}. Get a fresh copy.`,
    );
  assertReadable(entry);
  const header = await viewAt(zip, entry.offset, LENGTHS.entry);
  if (header.getUint32(0, true) !== SIGNATURES.entry) throw broken();
  const start =
    entry.offset + LENGTHS.entry + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = chunksBetween(zip, start, start + entry.packedSize);
  const isStored = entry.method === METHODS.stored || entry.packedSize === 0;
  let [size, crc] = [0, 0];
  let last: Bytes | undefined;
  for await (const bytes of isStored ? packed : inflate(new PackedBytes(packed), damaged)) {
    if ((size += bytes.length) > entry.size) break;
    crc = crc32(bytes, crc);
    if (size < entry.size) yield bytes;
    else last = bytes;
  }
  if (size !== entry.size) throw damaged('it is not of the length that the archive states');
  if (crc !== entry.crc) throw damaged('its checksum does not match its data');
  if (last) yield last;
}
