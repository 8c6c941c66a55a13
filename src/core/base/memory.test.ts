import { expect, test } from 'vitest';
import { MemoryFile, memoryFirst } from './memory';

/** A disk that is itself memory, as in a browser without private storage. */
function countingDisk() {
  const disk = {
    files: 0,
    bytes: 0,
    async create() {
      disk.files++;
      const file = new MemoryFile();
      const append = file.append.bind(file);
      file.append = (bytes) => {
        disk.bytes += bytes.length;
        return append(bytes);
      };
      return file;
    },
  };
  return disk;
}

test('a file moves to the disk once, even where the disk is memory', async () => {
  const disk = countingDisk();
  const file = await memoryFirst(disk, 100).create();
  for (let piece = 0; piece < 200; piece++) await file.append(new Uint8Array(10).fill(piece));
  expect(disk).toMatchObject({ files: 1, bytes: 2000 });
  expect([...(await file.read(99, 101)), ...(await file.read(1999, 2000))]).toEqual([9, 10, 199]);
});

test('many small files share a bounded room, which a removed one gives back', async () => {
  const disk = countingDisk();
  const scratch = memoryFirst(disk, 100);
  async function fill() {
    const file = await scratch.create();
    await file.append(new Uint8Array(100));
    return file;
  }
  const first = await fill();
  for (let made = 1; made < 20; made++) await fill();
  expect(disk.files).toBe(12);
  await first.remove();
  await fill();
  expect(disk.files).toBe(12);
});
