import { compile } from 'json-schema-to-typescript';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { defineConfig, type Plugin, runnerImport } from 'vite';

const ENTRY = 'src/library/index.ts';

/** A file's declarations, without the lines that join it to other files. */
function declarationsOf(path: string): string {
  const { outputText } = ts.transpileDeclaration(readFileSync(path, 'utf8'), {});
  return outputText.replace(/^(?:import|export type \{) .*\n/gm, '');
}

/** The types are one file that needs no other package, so the recipe's is made from its schema. */
const descriptions: Plugin = {
  name: 'descriptions',
  async generateBundle() {
    const { module } = await runnerImport<typeof import('./src/core/recipe/recipe')>(
      './src/core/recipe/recipe.ts',
    );
    const schema = module.recipeJsonSchema();
    const source = `${JSON.stringify(schema, null, 2)}\n`;
    this.emitFile({ type: 'asset', fileName: 'recipe.schema.json', source });
    const options = { bannerComment: '', ignoreMinAndMaxItems: true };
    const types = [
      declarationsOf(ENTRY),
      declarationsOf('src/core/explain/report-types.ts'),
      await compile(JSON.parse(source), 'Recipe', options),
    ];
    this.emitFile({ type: 'asset', fileName: 'index.d.ts', source: types.join('\n') });
  },
};

// One build for pages, workers and Node, with its libraries bundled.
export default defineConfig({
  publicDir: false,
  plugins: [descriptions],
  build: {
    outDir: 'dist/library',
    license: { fileName: 'licenses.txt' },
    lib: { entry: ENTRY, formats: ['es'], fileName: 'index' },
    minify: false,
  },
});
