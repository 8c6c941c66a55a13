// Readies a checkout for the build that npm runs when it packs Rinse or installs it from git.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';

const { npm_config_cache: cache, npm_package_name: name } = process.env;
const isGlobal =
  process.env.npm_config_global === 'true' || process.env.npm_config_location === 'global';

/**
 * To prepare a git dependency, npm runs an install in a temporary clone. Under --global, that install
 * is global too: it links the clone where the package belongs, and the package would vanish with it.
 */
function unlinkTemporaryClone() {
  const clone = realpathSync('.');
  if (!existsSync(cache) || !clone.startsWith(realpathSync(cache) + sep)) return;
  const place = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), name);
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== clone)
    return;
  unlinkSync(place);
  mkdirSync(place);
}

if (isGlobal) {
  unlinkTemporaryClone();
  // A global install brings none of the packages that the build needs.
  if (!existsSync('node_modules/vite'))
    execSync(
      'npm ci --global=false --location=project --prefix . --include=dev --ignore-scripts --no-audit --no-fund',
      {
        stdio: 'inherit',
      },
    );
}
