import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

export const emptyFolder = () => mkdtempSync(join(tmpdir(), 'rinse-install-'));

/** The project as a clone would have it: nothing installed, and nothing built. */
function copyInto(root) {
  const copy = join(root, 'source');
  cpSync('.', copy, {
    recursive: true,
    filter: (path) => !/node_modules$|^(?:dist|test-results|\.git)$/.test(path),
  });
  return copy;
}

export function packedTarball(root) {
  const copy = copyInto(root);
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  return join(copy, run('npm', ['pack', '--silent'], copy).trim().split('\n').at(-1));
}

export function gitUrl(root) {
  const copy = copyInto(root);
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Copy']])
    run('git', args, copy);
  return `git+file://${copy}`;
}

export function install(source, root, ...flags) {
  run(
    'npm',
    ['install', '--prefix', root, '--prefer-offline', '--no-audit', ...flags, source],
    root,
  );
}
