import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromClipboard, toField } from './clipboard';
import { commandOf } from './keys';
import { boundsOf, LINE_NUMBERS, pasteBounds, selectionAt, stepped } from './selection';

test('copied cells are pasted as they were, and none would run in a spreadsheet', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a\'"=-\t\n\r ') });
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
      const fields = rows.map((cells) => cells.map((text) => toField(text, false)));
      expect(fromClipboard(fields.map((own) => own.join('\t')).join('\n'))).toEqual(rows);
      expect(fields.flat().filter((field) => /^"?[=-]/.test(field))).toEqual([]);
    }),
    { seed: 1 },
  );
});

test('a stray quote in pasted text stays text', () => {
  expect(fromClipboard('"Big" Al\t5"\r\n"open\tx\r\n')).toEqual([
    ['"Big" Al', '5"'],
    ['"open', 'x'],
  ]);
});

test('a selection stops at the edges, and takes whole rows from the line numbers', () => {
  const size = { rows: 10, columns: 3 };
  expect(stepped({ row: 4, column: 1 }, { row: Infinity, column: -Infinity }, size)).toEqual({
    row: 9,
    column: 0,
  });
  const lines = { ...selectionAt({ row: 5, column: LINE_NUMBERS }), to: { row: 2, column: 0 } };
  expect(boundsOf(lines, size)).toEqual({ top: 2, bottom: 5, left: 0, right: 2 });
});

test('a block fills a selection that is a multiple of it, and otherwise keeps its size', () => {
  const selected = { top: 1, bottom: 4, left: 1, right: 1 };
  expect(pasteBounds(selected, { rows: 2, columns: 1 })).toEqual(selected);
  expect(pasteBounds(selected, { rows: 3, columns: 2 })).toEqual({
    top: 1,
    bottom: 3,
    left: 1,
    right: 2,
  });
});

test.each([
  [{ key: 'é' }, 'type'],
  [{ key: '@', ctrlKey: true, altKey: true }, 'type'],
  [{ key: 'Dead' }, 'type'],
  [{ key: 'c', ctrlKey: true }, undefined],
  [{ key: 'd', altKey: true }, undefined],
  [{ key: 'd', ctrlKey: true }, 'fillDown'],
  [{ key: 'ArrowDown' }, undefined],
  [{ key: 'End', shiftKey: true }, 'extend'],
])('%j means %s', (keys, name) => {
  expect(commandOf(keys, 10)?.name).toBe(name);
});
