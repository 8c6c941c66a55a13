import { concatBytes } from '../core/base/bytes';
import { MiB } from '../core/base/limits';
import type { Bytes, Sink } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';

/** Each write is a round trip to the browser's own process, so few large ones cost less. */
const WRITE_BYTES = 8 * MiB;

/**
 * Streams an output to a file that the user has picked. The browser writes beside that file until
 * `finish`, so a failure never leaves a cut one.
 */
export class PickedFileSink implements Sink {
  private stream: FileSystemWritableFileStream | undefined;
  private parts: Bytes[] = [];
  private waiting = 0;
  /** The last write, which goes on while the next is collected. */
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly file: FileSystemFileHandle) {}

  async write(bytes: Bytes): Promise<void> {
    this.parts.push(bytes);
    this.waiting += bytes.length;
    if (this.waiting >= WRITE_BYTES) await this.flush();
  }

  async reset(): Promise<void> {
    const { stream } = this;
    await this.writing.catch(() => undefined);
    [this.stream, this.parts, this.waiting, this.writing] = [undefined, [], 0, Promise.resolve()];
    await stream?.abort().catch(() => undefined);
  }

  async finish(): Promise<undefined> {
    await this.flush();
    await this.writing;
    await this.stream?.close().catch(this.refuse);
  }

  private async flush(): Promise<void> {
    await this.writing;
    this.stream ??= await this.file.createWritable().catch(this.refuse);
    this.writing = this.stream.write(concatBytes(this.parts)).catch(this.refuse);
    // Its failure is met at the next flush.
    this.writing.catch(() => undefined);
    [this.parts, this.waiting] = [[], 0];
  }

  private readonly refuse = (): never => {
    throw new Refusal(
      'storage',
      `${this.file.name} could not be written, so nothing was saved in it. Free some disk space, close any program that has it open, or choose another folder.`,
    );
  };
}
