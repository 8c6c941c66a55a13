import { defineConfig } from 'vite';

// The command line, with its libraries bundled, so that installing it installs nothing else.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'licenses.txt' },
    rolldownOptions: {
      input: { 'rinse-csv': 'src/cli/main.ts', 'block-worker': 'src/cli/block-worker.ts' },
      output: { topLevelVar: false, chunkFileNames: '[name]-[hash].js' },
    },
  },
});
