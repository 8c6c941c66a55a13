import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cleanedText, lines, refusalOf } from '../../../testing/run';
import { gunzip } from './gzip';

const TABLE = lines('id,name', '1,Zoë', '2,Rope', '3,Tent');

async function unpacked(bytes, size = bytes.length, allowance = undefined) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const parts = [];
  for await (const part of gunzip(chunks(), allowance)) parts.push(part);
  return Buffer.concat(parts);
}

test('joined members in another encoding are one table', async () => {
  const members = [TABLE.slice(0, 10), TABLE.slice(10)].map((part) =>
    gzipSync(Buffer.from(part, 'utf16le')),
  );
  expect(await cleanedText({ 'in.csv.gz': Buffer.concat(members) })).toBe(TABLE);
});

test('any members, padding and chunks give what zlib packed', async () => {
  const member = fc.tuple(
    fc.uint8Array({ maxLength: 40_000, size: 'max' }),
    fc.constantFrom(0, 1, 9),
    fc.constantFrom(1, 7, 256),
  );
  const file = [fc.array(member, { minLength: 1, maxLength: 3 }), fc.nat(600), fc.nat(30_000)];
  await fc.assert(
    fc.asyncProperty(...file, async (members, zeros, size) => {
      const data = members.map(([bytes, , kinds]) => bytes.map((byte) => byte % kinds));
      const packed = data.map((bytes, at) => gzipSync(bytes, { level: members[at][1] }));
      const found = await unpacked(Buffer.concat([...packed, Buffer.alloc(zeros)]), size + 100);
      expect(found.equals(Buffer.concat(data))).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test('a member may end anywhere around the edge of a piece', async () => {
  for (let length = 16_365; length < 16_390; length++) {
    const member = gzipSync(Buffer.alloc(length, 'a'), { level: 0 });
    expect(await unpacked(Buffer.concat([member, member]))).toHaveLength(2 * length);
  }
});

test("the header's optional fields are passed over", async () => {
  const plain = gzipSync(TABLE);
  const fields = Buffer.from('\x03\0a\0bname.csv\0remark\0\x12\x34', 'latin1');
  const bytes = Buffer.concat([plain.subarray(0, 10), fields, plain.subarray(10)]);
  bytes[3] = 0b11110;
  expect((await unpacked(bytes, 3)).toString()).toBe(TABLE);
});

test.each([0, 9])('no flipped bit and no cut gives other rows, at level %d', async (level) => {
  const member = gzipSync(TABLE, { level });
  const whole = Buffer.concat([member, member]);
  for (let bit = 0; bit < whole.length * 8; bit++) {
    const bytes = Buffer.from(whole);
    bytes[bit >> 3] ^= 1 << (bit & 7);
    const outcome = await unpacked(bytes).then(String, ({ code }) => code);
    expect([TABLE + TABLE, 'input']).toContain(outcome);
  }
  for (let length = 1; length < member.length; length++)
    await expect(unpacked(member.subarray(0, length))).rejects.toThrow('damaged');
});

test.each([
  [-8, 'checksum does not match'],
  [-4, 'length that it states'],
])('a wrong trailer at %d of an earlier member is refused', async (offset, cause) => {
  const first = gzipSync(TABLE);
  first[first.length + offset] ^= 1;
  const input = { 'in.csv.gz': Buffer.concat([first, gzipSync('4,Pegs\n')]) };
  expect((await refusalOf(input)).message).toContain(cause);
});

test('text after the last member is refused, as it may be rows', async () => {
  const input = { 'in.csv.gz': Buffer.concat([gzipSync(TABLE), Buffer.from('4,Pegs\n')]) };
  expect((await refusalOf(input)).message).toContain('other data follows');
});

test('inside an archive, it stops at its share of the limit', async () => {
  await expect(unpacked(gzipSync(Buffer.alloc(2000)), 100, 1999)).rejects.toThrow('its share');
});
