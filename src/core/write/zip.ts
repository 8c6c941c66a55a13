import { concatBytes } from '../base/bytes';
import { KiB, LIMITS } from '../base/limits';
import type { Bytes, Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { Package } from './format';

/** Deflating pieces of one size makes the bytes the same however the writes fall. */
const PIECE_BYTES = 256 * KiB;

export interface ZipWriter {
  /** Close each entry before adding the next. */
  add(name: string): Package;
  close(): Promise<void>;
}

/** fflate deflates in JavaScript, so browsers and Node write the same bytes. */
export async function zipWriter(sink: Sink): Promise<ZipWriter> {
  const { Zip, ZipDeflate } = await import('fflate');
  const ready: Uint8Array[] = [];
  let packedBytes = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });

  async function flush(entryBytes: number): Promise<void> {
    const bytes = concatBytes(ready.splice(0));
    packedBytes += bytes.length;
    if (Math.max(packedBytes, entryBytes) > LIMITS.zipBytes) {
      throw new Refusal(
        'limit',
        'A zip or xlsx file holds at most 4 GiB. Write one plain CSV file at a time instead.',
      );
    }
    if (bytes.length > 0) await sink.write(bytes);
  }

  return {
    add(name) {
      const entry = new ZipDeflate(name, { level: 3 });
      // The zip format stores local time, so a local date is the same everywhere.
      entry.mtime = new Date(2000, 0, 1);
      zip.add(entry);
      let held: Bytes = new Uint8Array(0);
      let size = 0;
      return {
        write(bytes) {
          size += bytes.length;
          held = concatBytes([held, bytes]);
          for (; held.length >= PIECE_BYTES; held = held.subarray(PIECE_BYTES))
            entry.push(held.slice(0, PIECE_BYTES));
          return flush(size);
        },
        close() {
          entry.push(held, true);
          return flush(size);
        },
      };
    },
    close() {
      zip.end();
      return flush(0);
    },
  };
}
