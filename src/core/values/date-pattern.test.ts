import { expect, test } from 'vitest';
import { cleanColumn } from '../testing/run';
import { pad } from './calendar';
import { CULTURES } from './culture';
import { joinDate, splitDate } from './date';
import { patternReader, patternWriter } from './date-pattern';

test('Z reads the offset, which wins over the time zone', async () => {
  const { cells } = await cleanColumn(['2024-07-01T12:00:00Z', '2024-07-01T12:00:00-0130'], {
    type: 'datetime',
    formats: ['yyyy-MM-ddTHH:mm:ssZ'],
    toUtcFrom: 'Europe/Berlin',
  });
  expect(cells).toEqual(['2024-07-01T12:00:00Z', '2024-07-01T13:30:00Z']);
});

test.each([
  ['Z', 'Z', '+0530'],
  ['ZZZ', '+0000', '+0530'],
  ['ZZZZ', 'GMT', 'GMT+05:30'],
  ['ZZZZZ', 'Z', '+05:30'],
  ['X', 'Z', '+05:30'],
  ['XX', 'Z', '+0530'],
  ['xx', '+0000', '+0530'],
  ['zzz', '+00:00', '+05:30'],
  ['K', 'Z', '+05:30'],
])('%s writes the offset that a value has, and reads it back', (letters, utc, india) => {
  const write = patternWriter(`HH:mm${letters}`);
  const written = ['Z', '+05:30', ''].map((offset) => write(`12:00:00${offset}`));
  expect(written).toEqual([`12:00${utc}`, `12:00${india}`, '12:00']);
  expect(patternReader(`HH:mm${letters}`)(written[1])).toBe('12:00:00+05:30');
});

test.each([
  ['d MMM yyyy', 'fi', '5 marras 2024'],
  ['ddd d MMM yyyy', 'fr', 'mar. 5 nov. 2024'],
  ['d MMM. yyyy', 'fr', '5 nov. 2024'],
  ['ddd, d MMM yyyy', 'de', 'Di, 5 Nov 2024'],
  ['d MMMM yyyy', 'pl', '5 listopada 2024'],
  ['MMMM yyyy', 'pl', 'listopad 2024'],
  ['yyyy年MMMd日', 'ja', '2024年11月5日'],
])('%s in %s is %s', (pattern, language, expected) => {
  expect(patternWriter(pattern, language)('2024-11-05')).toBe(expected);
});

const DAYS = Array.from({ length: 12 }, (_, at) => `2024-${pad(at + 1)}-01`);

test.each(CULTURES.map(({ name }) => name))('every name of %s is read back', (culture) => {
  const language = culture.slice(0, 2);
  for (const pattern of ['ddd d MMM yyyy', 'dddd d MMMM yyyy', 'MMMM yyyy', 'MMM. yyyy']) {
    const written = DAYS.map(patternWriter(pattern, language));
    expect(written.map(patternReader(pattern))).toEqual(DAYS);
  }
});

test.each(['fi', 'cs', 'fr', 'hu', 'ru', 'el'])('months in %s need no pattern', (language) => {
  const written = DAYS.map(patternWriter('d MMM yyyy', language));
  expect(written.map((text) => joinDate(splitDate(text), 'DMY'))).toEqual(DAYS);
});
