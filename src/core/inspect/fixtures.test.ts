import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { clean, cleanedText, parseCsv } from '../testing/run';

/**
 * Each folder's cases.json lists its files. `warns` is true, false or null for either. `orAsks`
 * lets a question stand in for the output, if one of its answers then gives it. `want` holds facts
 * about the result, for a file without an expected output.
 */

const FIXTURES = new URL('fixtures/', import.meta.url);

function factsOf({ summary, ledger, file, text }) {
  return {
    rows: ledger.written,
    columns: summary.output.length,
    header: file.headerLines.length > 0,
    asks: file.questions.length > 0,
    names: summary.output.map(({ name }) => name),
    notNumber: summary.output.flatMap(({ type }, at) => (type === 'text' ? at : [])),
    cells: parseCsv(text).flat(),
  };
}

describe.each(readdirSync(FIXTURES))('%s', (folder) => {
  const names = readdirSync(new URL(`${folder}/`, FIXTURES));
  const fixture = (name) => readFileSync(new URL(`${folder}/${name}`, FIXTURES));

  test.each(Object.entries(JSON.parse(fixture('cases.json').toString())))(
    '%s',
    async (name, { warns, orAsks, want = {} }) => {
      const input = fixture(`${name}.csv`);
      const run = await clean(input);
      if (warns !== null) expect(run.warnings.length + run.summary.problems.length > 0).toBe(warns);
      const facts = factsOf(run);
      for (const [fact, wanted] of Object.entries(want))
        expect(facts[fact]).toEqual(
          Array.isArray(wanted) ? expect.arrayContaining(wanted) : wanted,
        );
      expect(await cleanedText(input, {}, { blockBytes: 1, usesLane: false })).toBe(run.text);
      if (!names.includes(`${name}.expected.csv`)) return;

      const expected = fixture(`${name}.expected.csv`).toString();
      const answers = orAsks ? run.file.questions.flatMap(({ answers: own }) => own) : [];
      const answered = await Promise.all(
        answers.map(({ settings }) => cleanedText(input, { read: settings })),
      );
      if (!answered.includes(expected)) expect(run.text).toBe(expected);
      // A second cleaning changes nothing.
      expect(await cleanedText(run.text)).toBe(run.text);
    },
  );
});
