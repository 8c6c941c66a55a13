import { expect, test } from 'vitest';
import { watchFile } from './file-watch';

/** A file as Firefox gives it: its size stays as it was, and cuts its slices but not its stream. */
function fileOnDisk(text) {
  const disk = { text };
  const size = text.length;
  const file = {
    name: 'in.csv',
    size,
    slice: (start, end) => new Blob([disk.text]).slice(start, Math.min(end, size)),
    stream: () => new Blob([disk.text]).stream(),
  };
  return { disk, file };
}

test.each(['id\n1\n2\n', 'id\n7\n', 'id\n'])(
  'a file that now holds %j is refused',
  async (text) => {
    const { disk, file } = fileOnDisk('id\n1\n');
    const assertSame = watchFile(file);
    await assertSame();
    disk.text = text;
    await expect(assertSame()).rejects.toMatchObject({ code: 'changed', file: 'in.csv' });
  },
);
