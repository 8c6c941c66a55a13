import { MiB } from '../core/base/limits';
import type { Bytes, Sink } from '../core/base/ports';
import { createStoredFile, storageFull, type StoredFile } from './storage';

/** An output up to this size never touches the disk before the user saves it. */
const MEMORY_BYTES = 96 * MiB;
/** The browser copies a blob's bytes in its own process, and can do so while the job goes on. */
const BLOB_BYTES = 4 * MiB;
/** Removing the file cancels a download that is still copying it, so it waits for a slow disk. */
const KEEP = { baseMs: 120_000, bytesPerMs: 5000 };

/** Collects an output until it is whole, so that a failure never offers a cut file. */
export class DownloadSink implements Sink {
  private blobs: Blob[] = [];
  /** What is not in a blob yet. */
  private parts: Bytes[] = [];
  private stored: StoredFile | undefined;
  private size = 0;

  async write(bytes: Bytes): Promise<void> {
    const before = this.size;
    this.size += bytes.length;
    if (before <= MEMORY_BYTES && this.size > MEMORY_BYTES) await this.moveToStorage();
    if (this.stored) return this.stored.append(bytes);
    this.parts.push(bytes);
    if (Math.floor(this.size / BLOB_BYTES) > Math.floor(before / BLOB_BYTES))
      this.blobs.push(new Blob(this.parts.splice(0)));
  }

  async reset(): Promise<void> {
    await this.stored?.remove();
    this.stored = undefined;
    this.blobs = [];
    this.parts = [];
    this.size = 0;
  }

  async finish(type: string): Promise<Blob> {
    const { stored, size } = this;
    const held = [...this.blobs.splice(0), ...this.parts.splice(0)];
    const blob = new Blob(stored ? [await stored.toFile()] : held, { type });
    // A blob that outgrew its storage has the right size, and cannot be read.
    const last = await blob
      .slice(-1)
      .arrayBuffer()
      .catch(() => undefined);
    if (blob.size !== size || last?.byteLength !== Math.min(1, size)) throw storageFull();
    if (stored) setTimeout(() => void stored.remove(), KEEP.baseMs + size / KEEP.bytesPerMs);
    return blob;
  }

  /** Without storage the blobs stay, and the browser keeps them where it sees fit. */
  private async moveToStorage(): Promise<void> {
    this.stored = await createStoredFile();
    if (!this.stored) return;
    for (const blob of [...this.blobs.splice(0), new Blob(this.parts.splice(0))]) {
      const buffer = await blob.arrayBuffer().catch(() => Promise.reject(storageFull()));
      await this.stored.append(new Uint8Array(buffer));
    }
  }
}
