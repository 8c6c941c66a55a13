import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, runCli } from './support/cli';
import { expect, test } from './support/test';

const PAGES = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));
const textOf = (page) => readFileSync(page, 'utf8');

for (const page of PAGES) {
  const commands = [...textOf(page).matchAll(/^```sh\n([^]*?)^```/gm)].map(([, block]) => block);
  if (commands.length === 0) continue;
  test(`the examples in ${page} run without a warning`, ({ file }) => {
    const cwd = file('examples');
    cpSync('docs/examples', cwd, { recursive: true });
    const script = `rinse-csv() { "$NODE" "$CLI" "$@"; }\n${commands.join('')}`;
    const { status, stderr } = spawnSync('bash', ['-ec', script], {
      cwd,
      env: { ...process.env, NODE: process.execPath, CLI },
      encoding: 'utf8',
      // Playwright cannot interrupt a synchronous call.
      timeout: test.info().timeout,
    });
    expect(stderr).not.toMatch(/^(warning|error):/m);
    expect(stderr).toContain(' written + ');
    expect(status).toBe(0);
  });
}

test('the docs name every flag, and link only to files that exist', () => {
  const flags = runCli(['--help']).stdout.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm);
  const unnamed = flags.filter((flag) => !textOf('docs/cli.md').includes(flag));
  expect(unnamed).toEqual([]);

  const targets = ['README.md', ...PAGES].flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!http)([^#)]+)/g)].map(([, link]) =>
      join(dirname(page), link),
    ),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
