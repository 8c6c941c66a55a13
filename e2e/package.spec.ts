import Ajv from 'ajv';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { runCli } from './support/cli';
import { emptyFolder, gitUrl, install, packedTarball, run } from './support/package';
import { App, expect, test } from './support/test';

const INSTALL_MS = 600_000;

async function expectToCleanAndServe(bin, page, file) {
  const input = file('in.csv', 'a;b\n1,50;31.12.2024\n');
  expect(run(bin, [input])).toBe('a,b\n1.50,2024-12-31\n');
  const server = spawn(bin, ['serve', '--port', '0']);
  try {
    await page.goto(/http\S+/.exec((await once(server.stdout, 'data')).toString())[0]);
    const app = new App(page);
    await app.open(input);
    await expect(app.cell('2024-12-31')).toBeVisible();
  } finally {
    server.kill();
  }
}

// An install as a dependency runs the same script as packing does; a global one needs more of it.
test('installed globally from a git URL, it cleans and serves', async ({ page, file }) => {
  test.setTimeout(INSTALL_MS);
  const root = emptyFolder();
  try {
    install(gitUrl(root), root, '--global');
    await expectToCleanAndServe(join(root, 'bin/rinse-csv'), page, file);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
});

test.describe('installed from a packed tarball', () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  const examples = [...manual.matchAll(/^```js\n(\/\/ (\S+)\n[^]*?)^```/gm)];
  let root;
  const at = (name) => join(root, name);

  test.beforeAll(() => {
    test.setTimeout(INSTALL_MS);
    root = emptyFolder();
    install(packedTarball(root), root);
    cpSync('docs/examples', root, { recursive: true });
    for (const [, code, name] of examples) writeFileSync(at(name), code);
  });
  test.afterAll(() => rmSync(root, { recursive: true, force: true }));

  test('it cleans and serves', ({ page, file }) =>
    expectToCleanAndServe(at('node_modules/.bin/rinse-csv'), page, file));

  test("the library's examples run in Node", () => {
    expect(examples.map(([, , name]) => name)).toEqual(['upload.js', 'clean.mjs', 'first.mjs']);
    const expected = runCli([at('march.csv'), '--recipe', at('orders.recipe.json')]).stdout;
    expect(run('node', ['clean.mjs'], root)).toContain('written: ');
    expect(readFileSync(at('orders.csv'), 'utf8')).toBe(expected);
    const [first] = JSON.parse(runCli([at('march.csv'), '--to', 'json']).stdout);
    expect(run('node', ['first.mjs'], root)).toBe(`${first.Nr} ${first.Bestellt}\n`);
  });

  test('the library runs in a Vite page, and in its worker', async ({ page, file }) => {
    writeFileSync(
      at('worker.js'),
      `import { clean } from 'rinse-csv';
      const { output } = clean(new Blob(['a;b\\n1,50;x\\n']), { recipe: { version: 1, output: { format: 'parquet' } } });
      new Response(output).arrayBuffer().then((bytes) => postMessage([...new Uint8Array(bytes)]));`,
    );
    writeFileSync(
      at('index.html'),
      `<script type="module">import './upload.js';
      new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage =
        ({ data }) => (window.fromWorker = data);</script>`,
    );
    const config = { root, configFile: false, logLevel: 'error', worker: { format: 'es' } };
    await build(config);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    try {
      const logged = [];
      page.on('console', (message) => message.type() === 'log' && logged.push(message.text()));
      await page.goto(server.resolvedUrls.local[0]);
      const content = Buffer.from('Größe;Tag\n1,50;31.12.2024\n2,25;\n', 'latin1');
      await page.locator('input').setInputFiles(file('upload.csv', content));
      await expect
        .poll(() => logged)
        .toEqual([
          'windows-1252 ; 0',
          '{"Größe":"1.50","Tag":"2024-12-31"}',
          '{"Größe":"2.25","Tag":null}',
        ]);
      const { bytes } = runCli([file('small.csv', 'a;b\n1,50;x\n'), '--to', 'parquet']);
      await expect.poll(() => page.evaluate(() => window.fromWorker)).toEqual([...bytes]);
    } finally {
      await server.close();
    }
  });

  test('the types accept the examples, and refuse a wrong recipe', () => {
    writeFileSync(
      at('typed.mts'),
      `import type { Recipe } from 'rinse-csv';
      export const right: Recipe = { version: 1, steps: [{ kind: 'head', rows: 1 }] };
      // @ts-expect-error No step has this kind.
      export const wrong: Recipe = { version: 1, steps: [{ kind: 'tail', rows: 1 }] };`,
    );
    const flags = '--noEmit --strict --checkJs --module nodenext --types node --typeRoots';
    const files = ['typed.mts', ...examples.map(([, , name]) => name)];
    const args = [...flags.split(' '), resolve('node_modules/@types'), ...files];
    expect(run(resolve('node_modules/.bin/tsc'), args, root)).toBe('');
  });

  test('the schema accepts a saved recipe, and refuses a wrong one', ({ file }) => {
    const example = JSON.parse(/^```json\n([^]*?)^```/m.exec(manual)[1]);
    const isValid = new Ajv({ strict: false }).compile(
      JSON.parse(readFileSync(at(example.$schema))),
    );
    const recipe = { ...example, ...JSON.parse(readFileSync(at('orders.recipe.json'))) };
    const [given, saved] = [file('given.json', JSON.stringify(recipe)), file('saved.json')];
    expect(runCli([at('march.csv'), '--recipe', given, '--save-recipe', saved]).status).toBe(0);
    expect(JSON.parse(readFileSync(saved)).$schema).toBe(example.$schema);
    expect(isValid(JSON.parse(readFileSync(saved)))).toBe(true);
    expect(isValid({ ...example, columns: [{ name: 'a', type: 'money' }] })).toBe(false);
  });
});
