import { LIMITS } from '../../base/limits';
import { formatCount, listOf, quoted } from '../../base/phrases';
import type { Scratch, Source } from '../../base/ports';
import { Refusal } from '../../base/refusal';
import { contentOf, Spool } from '../content';
import { assertWithin } from './packing/allowance';
import { isZip, listZip, unzipEntry, type ZipEntry } from './packing/zip';
import { isSystemFile, isTableName } from './table-names';
import { isOfficePackage } from './xlsx/package';

/** A table in a zip archive, as plain data. */
export interface Member {
  /** The archive's name, a slash, and the path inside it. */
  name: string;
  entry: ZipEntry;
  /** What it may unpack to in turn, if it is a workbook or a gzip file. */
  allowance: number;
  /** The archive's files that are not tables. Only the first member lists them. */
  unread: string[];
}

export interface MemberSource extends Source {
  member: Member;
  close(): Promise<void>;
}

/** Enough to reach the signature. */
const HEAD_BYTES = 4;
const IS_PACKED = /\.(?:gz|xlsx|xlsm)$/i;

function holdsNoTable(paths: readonly string[]): Refusal {
  if (paths.includes('mimetype') && paths.includes('content.xml')) {
    return new Refusal(
      'input',
      'This looks like an OpenDocument file. Open it, and save the table as .xlsx or CSV.',
    );
  }
  const held = paths.length > 0 ? `only ${listOf(paths.map(quoted), 3)}` : 'nothing';
  return new Refusal(
    'input',
    `The zip archive holds no CSV, Excel or JSON file, but ${held}. If a table is among them, unpack the archive and open it.`,
  );
}

/** The tables in a zip archive, by path. Undefined for any other file, such as a workbook. */
export async function listMembers(archive: Source): Promise<Member[] | undefined> {
  const zip = contentOf(archive);
  if (!isZip(await zip.read(0, HEAD_BYTES))) return undefined;
  const listed = await listZip(zip);
  if (isOfficePackage(listed)) return undefined;
  const entries = listed.filter(({ path }) => !isSystemFile(path));
  const tables = entries
    .filter(({ path }) => isTableName(path))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const unread = entries.map(({ path }) => path).filter((path) => !isTableName(path));
  if (tables.length === 0) throw holdsNoTable(unread);
  if (tables.length > LIMITS.archiveTables) {
    throw new Refusal(
      'limit',
      `The archive holds more tables than the limit of ${formatCount(LIMITS.archiveTables)}. Unpack it, and open the tables themselves.`,
    );
  }
  const total = tables.reduce((sum, { size }) => sum + size, 0);
  assertWithin(total, LIMITS.unpackedBytes, 'The archive');
  const packed = tables.filter(({ path }) => IS_PACKED.test(path)).length;
  return tables.map((entry, at) => ({
    name: `${archive.name}/${entry.path}`,
    entry,
    allowance:
      (LIMITS.unpackedBytes - total) / (IS_PACKED.test(entry.path) ? packed : tables.length),
    unread: at === 0 ? unread : [],
  }));
}

/** It is unpacked into scratch as far as it is read. */
export function memberSource(archive: Source, member: Member, scratch: Scratch): MemberSource {
  const zip = contentOf(archive);
  const spool = new Spool(zip, () => unzipEntry(zip, member.entry), scratch);
  return {
    name: member.name,
    size: member.entry.size,
    member,
    // An entry that claims to be empty is unpacked all the same, which checks the claim.
    read: (start, end) => spool.read(start, member.entry.size === 0 ? 1 : end),
    close: () => spool.remove(),
  };
}
