import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** Each folder may import only from those before it. */
const CORE_LAYERS = [
  'base',
  'values',
  'read',
  'inspect',
  'steps',
  'write',
  'recipe',
  'plan',
  'ledger',
  'explain',
  'execute',
  'workspace',
  'suggest',
];
const FACES = ['worker', 'library', 'cli', 'ui'];
const folders = [
  ...CORE_LAYERS.map((layer) => `src/core/${layer}`),
  ...FACES.map((face) => `src/${face}`),
];
const zones = [
  ...folders.slice(0, -1).map((target, index) => ({ target, from: folders.slice(index + 1) })),
  { target: 'src/cli', from: ['src/worker', 'src/library'] },
  { target: 'src/ui', from: ['src/cli', 'src/library'] },
];

const NODE_IMPORTS = { regex: `^(node:.*|${builtinModules.join('|')})$` };
const PAGE_IMPORTS = { regex: '^(react|react-dom|ag-grid-.*|comlink)(/.*)?$' };
const NODE_GLOBALS = ['Buffer', 'process', 'require', 'global', 'setImmediate', '__dirname'];
const BROWSER_GLOBALS = ['window', 'document', 'self', 'navigator', 'location', 'fetch', 'File'];

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ['*.{js,ts}', '.ci/**', ...TESTS], languageOptions: { globals: globals.node } },
  { files: ['e2e/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: [NODE_IMPORTS, PAGE_IMPORTS] }],
      'no-restricted-globals': ['error', ...NODE_GLOBALS, ...BROWSER_GLOBALS, 'Intl'],
    },
  },
  {
    // Loops over every byte of a file index typed arrays within bounds that they have checked.
    files: [
      'src/core/execute/lane/**',
      'src/core/steps/{batch,spill}/**',
      'src/core/{base/byte-writer,values/order,ledger/tally}.ts',
      'src/core/read/tokenizer/**',

      'src/core/inspect/**/{non-ascii,evidence}.ts',
    ],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
);
