import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { CLI, lines, writeOrders } from './support/cli';
import { BAD_ROW, CLEAN, MESSY, test } from './support/cli-test';
import { expect } from './support/test';

test('data goes to stdout; notes, then the ledger, to stderr', ({ rinse }) => {
  const { status, stdout, stderr } = rinse('in.csv');
  expect([status, stdout]).toEqual([0, CLEAN]);
  expect(stderr).toMatch(
    /^(note: .*\n)+3 read = 3 written \+ 0 rejected \+ 0 filtered out \+ 0 set aside\n$/,
  );
  expect(rinse('-', { input: MESSY, env: { LANG: 'de_DE.UTF-8', TZ: 'Asia/Tokyo' } }).stdout).toBe(
    CLEAN,
  );
  expect(rinse('-', { input: '' })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('warning: The file is empty'),
  });
});

test('inspect, in words and as JSON', ({ rinse }) => {
  expect(rinse('inspect in.csv').stdout).toMatch(/Delimiter +Semicolon/);
  const { status, stdout } = rinse('inspect --json in.csv absent.csv');
  expect([
    status,
    ...stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ]).toMatchObject([
    2,
    {
      file: 'in.csv',
      encoding: 'utf-8',
      delimiter: ';',
      quote: '"',
      decimal: ',',
      dateOrder: null,
      rows: 3,
      columns: 3,
    },
    { file: 'absent.csv', error: expect.stringContaining('no such file') },
  ]);
});

test('flags for reading, reshaping and writing', ({ rinse, file, read }) => {
  expect(
    rinse([
      'in.csv',
      '--where',
      'Sum < 100',
      '--sort',
      'Sum:desc',
      '--head',
      '1',
      '--select',
      'name,id',
    ]).stdout,
  ).toBe(lines('Name,Id', 'Pegs,3'));
  expect(
    rinse('in.csv --keep-text --out-delimiter tab --quotes always --newline crlf --head 1').stdout,
  ).toBe('"Id"\t"Name"\t"Sum"\r\n"1"\t"Rope"\t"1.200,50"\r\n');
  expect(
    rinse(
      '- --header none --culture en-GB --delimiter | --encoding latin1 --out-encoding utf-8-bom --guard-formulas',
      { input: Buffer.from('=é|03/04/2024\n', 'latin1') },
    ).stdout,
  ).toBe("\ufeff'=é,2024-04-03\n");
  file('map.csv', lines('Sum;Name;Id', 'Total;Item;Nr'));
  rinse('in.csv --map map.csv --head 1 -o out.jsonl');
  expect(read('out.jsonl')).toBe('{"Total":1200.50,"Item":"Rope","Nr":1}\n');
  rinse('map.csv -o map.xlsx');
  expect(rinse('in.csv --map map.xlsx').stdout).toMatch(/^Total,Item,Nr\n/);
});

test('any reading setting has a flag, and a header may span lines', ({ rinse }) => {
  const input = lines('Title', 'Day,Sum', 'of sale,net', '31/12/40,5');
  expect(rinse('- --header 2-3 --read firstYear=1900 --read decimal=.', { input }).stdout).toBe(
    lines('Day of sale,Sum net', '1940-12-31,5'),
  );
  const zoned = lines('At,n', '2024-01-05 10:00 CST,1');
  expect(rinse('- --read zones.CST=+08:00', { input: zoned }).stdout).toContain('10:00:00+08:00');
});

test('a saved recipe repeats the run', ({ rinse }) => {
  const { stdout } = rinse('in.csv --sort Sum --to json --save-recipe recipe.json');
  expect(rinse('in.csv --recipe recipe.json')).toMatchObject({ status: 0, stdout });
});

test('exit code 1: rejected rows, a header that does not match, --strict', ({
  rinse,
  file,
  read,
}) => {
  file('recipe.json', BAD_ROW);
  expect(
    rinse(
      'in.csv --recipe recipe.json --dry-run -o out.csv --rejects bad.csv --report report.json',
    ),
  ).toMatchObject({ status: 1, stdout: '' });
  expect(read('bad.csv')).toContain('"1;Rope;1.200,50"');
  expect(JSON.parse(read('report.json'))).toMatchObject({
    ledger: { rejected: 1 },
    columns: [{ total: '5' }, {}, { total: '37.25' }],
  });
  expect(rinse('in.csv --recipe recipe.json --strict -o out.csv').status).toBe(1);
  file('schema.json', '{"fields": [{"name": "Total"}]}');
  expect(rinse('in.csv --schema schema.json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('lacks the column "Total"'),
  });
  expect(existsSync(file('out.csv'))).toBe(false);
});

for (const [words, message] of [
  ['in.csv --nope', 'unknown option'],
  ['in.csv --culture xx', 'de-DE'],
  ['in.csv --read colour=red', 'colour'],
  ['in.csv --header 3-2', 'such as 2-3'],
  ['in.csv --where Nope>1', 'no column "Nope"'],
  ['in.csv --recipe in.csv', 'not valid JSON'],
  ['in.csv --rejects in.csv', 'would overwrite'],
  ['in.csv --header 99', 'no line 99'],
  ['in.csv -o absent/out.csv', 'no such file or folder'],
  ['.', 'it is a folder'],
]) {
  test(`exit code 2: ${words}`, ({ rinse }) => {
    expect(rinse(words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
}

test('--check passes only a file that cleaning would not change', ({ rinse, file }) => {
  const statusOf = (text) => rinse(['--check', file('checked.csv', text)]).status;
  expect([CLEAN, MESSY, `${CLEAN}\n`, CLEAN.trimEnd(), `\ufeff${CLEAN}`].map(statusOf)).toEqual([
    0, 1, 1, 1, 1,
  ]);
});

test('--out-dir goes on past a failure, and never writes two inputs to one name', ({
  rinse,
  file,
  read,
}) => {
  file('scan.csv', '%PDF-1.4');
  file('other/in.csv', 'x,y\n1,2\n');
  const { status, stderr } = rinse('scan.csv in.csv other/in.csv --out-dir out');
  expect([status, readdirSync(file('out')), read('out/in.csv')]).toEqual([2, ['in.csv'], CLEAN]);
  expect(stderr).toMatch(/error: scan.csv: .*PDF[^]*is taken by in.csv/);
});

test('the input is replaced whole or not at all', ({ rinse, file, read }) => {
  file('recipe.json', BAD_ROW);
  chmodSync(file('in.csv'), 0o640);
  expect(rinse('in.csv --in-place --recipe recipe.json').stderr).toContain(
    'its rejected rows would be lost',
  );
  expect(rinse('in.csv -o in.csv --out-delimiter . --quotes never').status).toBe(2);
  expect(read('in.csv')).toBe(MESSY);
  expect(rinse('in.csv --in-place').status).toBe(0);
  expect([read('in.csv'), statSync(file('in.csv')).mode & 0o777, readdirSync(file('.'))]).toEqual([
    CLEAN,
    0o640,
    ['in.csv', 'recipe.json'],
  ]);
});

test('Ctrl-C leaves the old file, and no temporary one', async ({ file, read }) => {
  const input = writeOrders(400_000, file('orders.csv'));
  mkdirSync(file('tmp'));
  const child = spawn(
    process.execPath,
    [CLI, input, '--sort', 'Ort', '-o', file('out/old.csv', 'old')],
    { env: { TMPDIR: file('tmp') } },
  );
  await expect
    .poll(() => readdirSync(file('tmp')), { intervals: [20], timeout: 60_000 })
    .toHaveLength(1);
  child.kill('SIGINT');
  const [code] = await once(child, 'exit');
  expect([code, read('out/old.csv'), readdirSync(file('out')), readdirSync(file('tmp'))]).toEqual([
    130,
    'old',
    ['old.csv'],
    [],
  ]);
  rmSync(input);
});

test('a closed pipe ends it quietly, and --head ends an endless one', ({ file }) => {
  const input = writeOrders(50_000, file('orders.csv'));
  const shell = (script) =>
    spawnSync('bash', ['-c', script, process.execPath, CLI, input], { encoding: 'utf8' });
  expect(shell('set -o pipefail; "$0" "$1" "$2" | head -1')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^Id,Kunde.*\n$/),
  });
  expect(shell('yes 1,2.5 | "$0" "$1" - --head 2').stdout).toBe('1,2.5\n1,2.5\n');
});

test('a full disk gets a clear error', ({ rinse }) => {
  test.skip(!existsSync('/dev/full'), 'this system has no device that is always full');
  expect(rinse('in.csv -o /dev/full')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the disk is full'),
  });
});

test("a cell cannot write to the user's terminal", ({ rinse }) => {
  const { stderr } = rinse('-', { input: 'a,b\n1,1.5\n2,2.5\n3,"\x1b[2J\nerror: x"\n' });
  expect(stderr).toContain('\\u001b[2J\\nerror: x');
});
