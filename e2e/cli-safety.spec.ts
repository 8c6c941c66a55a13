import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strToU8, unzipSync, strFromU8, zipSync } from 'fflate';
import { CLI, lines, runCli } from './support/cli';
import { BAD_ROW, CLEAN, MESSY, test } from './support/cli-test';
import { expect } from './support/test';

const TOWNS = lines('Town,Land,People', 'Bonn,DE,330', 'Graz,AT,290', 'Bern,CH,130');
const TWO_TABLES = `${TOWNS}\n${lines('Id,Sum', '1,5', '2,6', '3,7')}`;
const LOOKUP = { kind: 'lookup', column: 'Id', file: 'rates.csv', key: 'Id', take: ['Rate'] };
const OTHER_USER = 12345;
const IS_ROOT = process.getuid?.() === 0;

/** Runs a line of bash in which `rinse` is the CLI. */
const shell = (script, cwd) =>
  spawnSync('bash', ['-c', `rinse() { "$0" "$CLI" "$@"; }; ${script}`, process.execPath], {
    cwd,
    env: { ...process.env, CLI },
    encoding: 'utf8',
  });

test("a file's other tables are kept, unless the user chose one", ({ rinse, file, read }) => {
  file('two.csv', TWO_TABLES);
  for (const words of ['--in-place', '-o ./two.csv', '--out-dir .']) {
    expect(rinse(`two.csv ${words}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('its other tables would be lost'),
    });
  }
  expect(shell('rinse - -o two.csv < two.csv', file('.')).status).toBe(2);
  expect(read('two.csv')).toBe(TWO_TABLES);
  expect(rinse('two.csv --in-place --header 1').status).toBe(0);
  expect(read('two.csv')).toBe(TOWNS);
});

test("a workbook's other sheets are kept, unless the user chose one", ({ rinse, file }) => {
  rinse('in.csv -o book.xlsx');
  const parts = unzipSync(readFileSync(file('book.xlsx')));
  const workbook = strFromU8(parts['xl/workbook.xml']).replace(
    /<sheet name="[^"]*" sheetId="1"([^>]*)>/,
    '<sheet name="March" sheetId="1"$1><sheet name="April" sheetId="2"$1>',
  );
  const bytes = Buffer.from(zipSync({ ...parts, 'xl/workbook.xml': strToU8(workbook) }));
  file('book.xlsx', bytes);
  for (const words of ['-o book.xlsx', '--in-place --to xlsx']) {
    expect(rinse(`book.xlsx ${words}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('its other sheets ("April") would be lost'),
    });
  }
  expect(readFileSync(file('book.xlsx'))).toEqual(bytes);
  expect(rinse('book.xlsx -o book.xlsx --sheet April').status).toBe(0);
  expect(rinse('book.xlsx -o book.xlsx').status).toBe(0);
});

test('what stands beside the records of a JSON file is kept too', ({ rinse, file, read }) => {
  const json = '{"note": "keep me", "rows": [{"a": 1}, {"a": 2}]}';
  file('data.json', json);
  expect([rinse('data.json -o data.json').status, read('data.json')]).toEqual([2, json]);
  expect(rinse('data.json -o data.json --records rows').status).toBe(0);
});

test('rejects are on disk before their input is replaced', async ({ file, read }) => {
  file('in.csv', MESSY);
  file('recipe.json', BAD_ROW);
  // Nothing writes to the second input, so the run waits there until it is killed.
  spawnSync('mkfifo', [file('later.csv')]);
  const words = 'in.csv later.csv --in-place --recipe recipe.json --rejects bad.csv'.split(' ');
  const child = spawn(process.execPath, [CLI, ...words], { cwd: file('.') });
  try {
    await expect.poll(() => read('in.csv'), { timeout: 60_000 }).not.toContain('Rope');
  } finally {
    child.kill('SIGKILL');
  }
  await once(child, 'exit');
  expect(read('bad.csv')).toContain('1;Rope;1.200,50');
});

test('the rejects of every input end up in the one file', ({ rinse, file, read }) => {
  file('recipe.json', BAD_ROW);
  file('more.csv', MESSY);
  expect(
    rinse('in.csv more.csv ./in.csv --in-place --recipe recipe.json --rejects bad.csv').status,
  ).toBe(1);
  expect(read('bad.csv').match(/\w+\.csv/g)).toEqual(['in.csv', 'more.csv']);
});

test('an input stays if its rejects or the report cannot be written', ({ rinse, file, read }) => {
  file('recipe.json', BAD_ROW);
  expect(rinse('in.csv --in-place --recipe recipe.json --rejects absent/bad.csv').status).toBe(2);
  expect(rinse('in.csv --in-place --report absent/report.json').status).toBe(2);
  expect([read('in.csv'), readdirSync(file('.'))]).toEqual([MESSY, ['in.csv', 'recipe.json']]);
});

for (const [words, message] of [
  ['--recipe r.json --report r.json', 'the report would overwrite the recipe'],
  ['--recipe r.json -o ./r.json', 'the output would overwrite the recipe'],
  ['--recipe r.json --report link.json', 'overwrite the recipe'],
  ['--recipe r.json --report hard.json', 'overwrite the recipe'],
  ['--recipe r.json -o rates.csv', 'overwrite a second file'],
  ['--schema s.json --save-recipe s.json', 'overwrite the schema'],
  ['--map map.csv --rejects map.csv', 'overwrite the mapping'],
  ['--template map.csv -o map.csv', 'overwrite the template'],
  ['--out-dir od --rejects od/in.csv', 'the rejects would overwrite the output'],
  ['-o new.csv --rejects here/new.csv', 'overwrite the output'],
  ['-o new.csv --rejects dangling.csv', 'overwrite the output'],
  ['-o new.csv --report new.json --save-recipe new.json', 'overwrite the report'],
  ['--report -', 'Standard output cannot take both'],
]) {
  test(`no file is written over another: ${words}`, ({ rinse, file }) => {
    file('r.json', JSON.stringify({ version: 1, steps: [LOOKUP] }));
    file('s.json', '{"fields": []}');
    file('map.csv', lines('Source,Target', 'Id,Nr'));
    file('rates.csv', lines('Id,Rate', '1,2'));
    symlinkSync('r.json', file('link.json'));
    linkSync(file('r.json'), file('hard.json'));
    symlinkSync('.', file('here'));
    symlinkSync('new.csv', file('dangling.csv'));
    const state = () => readdirSync(file('.')).map((name) => [name, lstatSync(file(name)).ino]);
    const before = state();
    expect(rinse(`in.csv ${words}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(state()).toEqual(before);
  });
}

test('a recipe may be saved over itself, and a device may take several files', ({
  rinse,
  read,
}) => {
  rinse('in.csv --save-recipe r.json');
  expect(rinse('in.csv --recipe r.json --head 1 --save-recipe r.json').status).toBe(0);
  expect(read('r.json')).toContain('"head"');
  expect(rinse('in.csv -o /dev/null --rejects /dev/null').status).toBe(0);
  expect(JSON.parse(rinse('in.csv --dry-run --report -').stdout).ledger.read).toBe(3);
});

test('a descriptor is written as the shell opened it', ({ rinse, file, read }) => {
  expect(rinse('in.csv -o /dev/stdout').stdout).toBe(CLEAN);
  file('log', 'earlier\n');
  shell('rinse in.csv -o /dev/stdout >> log; rinse in.csv -o /dev/fd/3 3>> log', file('.'));
  expect(read('log')).toBe(`earlier\n${CLEAN}${CLEAN}`);
  expect([shell('rinse in.csv >> in.csv', file('.')).status, read('in.csv')]).toEqual([2, MESSY]);
});

test('a read-only file is refused, and a link is written through', ({ rinse, file, read }) => {
  chmodSync(file('old.csv', 'old'), 0o444);
  expect(rinse('in.csv -o old.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is read-only'),
  });
  expect(read('old.csv')).toBe('old');
  symlinkSync('new.csv', file('link.csv'));
  rinse('in.csv -o link.csv');
  expect([read('new.csv'), lstatSync(file('link.csv')).isSymbolicLink()]).toEqual([CLEAN, true]);
});

test('a replaced file keeps its owner, whoever replaces it', () => {
  test.skip(!IS_ROOT, 'only root can make the files of two users');
  const folder = mkdtempSync(join(tmpdir(), 'rinse-owners-'));
  try {
    chmodSync(folder, 0o777);
    cpSync(dirname(CLI), join(folder, 'cli'), { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
    const node = join(folder, 'node');
    cpSync(process.execPath, node, { dereference: true });
    const path = join(folder, 'shared.csv');
    for (const [owner, user] of [
      [OTHER_USER, 0],
      [0, OTHER_USER],
    ]) {
      writeFileSync(path, MESSY);
      chownSync(path, owner, owner);
      chmodSync(path, 0o666);
      spawnSync(node, ['cli/rinse-csv.js', path, '--in-place'], {
        cwd: folder,
        uid: user,
        gid: user,
      });
      expect([readFileSync(path, 'utf8'), statSync(path)]).toMatchObject([
        CLEAN,
        { uid: owner, gid: owner },
      ]);
    }
    expect(readdirSync(folder)).toEqual(['cli', 'node', 'package.json', 'shared.csv']);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("an output's name chooses its format over the recipe's", ({ rinse, file, read }) => {
  const tabs = CLEAN.replaceAll(',', '\t');
  rinse('in.csv -o x.xlsx --save-recipe book.json');
  rinse('in.csv --recipe book.json -o y.csv');
  rinse('in.csv -o x.tsv --save-recipe tabs.json');
  rinse('in.csv --recipe tabs.json -o z.csv');
  expect(['y.csv', 'x.tsv', 'z.csv'].map(read)).toEqual([CLEAN, tabs, CLEAN]);

  file('own.tsv', MESSY.replaceAll(';', '\t'));
  rinse('own.tsv --in-place');
  expect([read('own.tsv'), rinse('--check own.tsv').status]).toEqual([tabs, 0]);
  rinse('own.tsv --out-dir out --out-delimiter comma');
  expect(read('out/own.csv')).toBe(CLEAN);

  expect(rinse('in.csv -o x.csv.gz').stderr).toContain('does not write the format');
  expect(rinse('in.csv -o x.csv --to json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: x.csv: The file gets JSON'),
  });
});

test("--strict stops at the command line's own warnings, and sends a pipe nothing", ({
  rinse,
  file,
}) => {
  const stopped = { status: 1, stdout: '', stderr: expect.stringContaining('Strict mode stopped') };
  file(
    's.json',
    '{"fields": [{"name": "Id"}, {"name": "Name"}, {"name": "Sum"}], "foreignKeys": []}',
  );
  file('strict.json', '{"version": 1, "strict": true}');
  file('rates.csv', lines('Id,Rate', '1,2', '1,3'));
  file('lookup.json', JSON.stringify({ version: 1, steps: [LOOKUP] }));
  file('bad.json', BAD_ROW);
  file('header.csv', 'a,b\n');
  for (const words of [
    'in.csv --schema s.json --strict',
    'in.csv --schema s.json --recipe strict.json',
    'in.csv --to json -o x.csv --strict',
    'in.csv --recipe lookup.json --strict',
    'in.csv --recipe bad.json --strict',
    'header.csv --strict',
  ])
    expect(rinse(words), words).toMatchObject(stopped);
  expect(existsSync(file('x.csv'))).toBe(false);
  expect(rinse('in.csv --strict')).toMatchObject({ status: 0, stdout: CLEAN });
});

test('patterns are expanded where the shell has not', ({ rinse, file }) => {
  for (const name of ['b', 'a', 'ab'])
    file(`Data (1) [x]/${name}.csv`, lines('name,n', `${name},1`));
  const namesIn = (pattern, cwd = file('.')) =>
    runCli([pattern, '--select', 'name'], { cwd }).stdout;
  expect(namesIn('Data (1) [x]/*.csv')).toBe(lines('name', 'a', 'ab', 'b'));
  expect(namesIn(file('Data (1) [x]/?.csv'))).toBe(lines('name', 'a', 'b'));
  expect(namesIn('../i*.csv', file('Data (1) [x]'))).toBe(lines('Name', 'Rope', 'Tent', 'Pegs'));
  expect(rinse('inspect --json **/a*.csv').stdout.trim().split('\n')).toHaveLength(2);
  expect(rinse('*.none')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('*.none: there is no such file'),
  });
});
