import { MiB } from '../core/base/limits';
import type { Bytes, Sink } from '../core/base/ports';
import { createStoredFile, storageFull, type StoredFile } from './storage';

/** An output up to this size never touches the disk before the user saves it. */
const MEMORY_BYTES = 96 * MiB;
/** Removing the file cancels a download that is still copying it, so it waits for a slow disk. */
const KEEP = { baseMs: 120_000, bytesPerMs: 5000 };

/** Collects an output until it is whole, so that a failure never offers a cut file. */
export class DownloadSink implements Sink {
  private parts: (Bytes | Blob)[] = [];
  private stored: StoredFile | undefined;
  private size = 0;

  async write(bytes: Bytes): Promise<void> {
    this.size += bytes.length;
    if (!this.stored && this.size > MEMORY_BYTES) {
      this.stored = await createStoredFile();
      for (const part of this.stored ? this.parts.splice(0) : [])
        await this.stored?.append(part as Bytes);
    }
    if (this.stored) await this.stored.append(bytes);
    // Without storage, blobs let the browser keep the parts where it sees fit.
    else this.parts.push(this.size > MEMORY_BYTES ? new Blob([bytes]) : bytes);
  }

  async reset(): Promise<void> {
    await this.stored?.remove();
    this.stored = undefined;
    this.parts = [];
    this.size = 0;
  }

  async finish(type: string): Promise<Blob> {
    const { stored, size } = this;
    const blob = new Blob(stored ? [await stored.toFile()] : this.parts.splice(0), { type });
    // A blob that outgrew its storage has the right size, and cannot be read.
    const last = await blob
      .slice(-1)
      .arrayBuffer()
      .catch(() => undefined);
    if (blob.size !== size || last?.byteLength !== Math.min(1, size)) throw storageFull();
    if (stored) setTimeout(() => void stored.remove(), KEEP.baseMs + size / KEEP.bytesPerMs);
    return blob;
  }
}
