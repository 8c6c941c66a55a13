import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { threadPool } from '../base/thread-pool';

/** The command line's worker, bundled from today's source, on real threads. Call `close` at the end. */
export async function realPool(threads) {
  const folder = mkdtempSync(join(tmpdir(), 'rinse-pool-'));
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/block-worker.ts',
      outDir: folder,
      rolldownOptions: { output: { entryFileNames: 'worker.mjs', chunkFileNames: '[name].mjs' } },
    },
  });
  const workers = [];
  const used = { tasks: 0 };
  const pool = threadPool(threads + 1, () => {
    const worker = new Worker(join(folder, 'worker.mjs'));
    const waiting = [];
    workers.push(worker);
    worker.on('message', (outcome) => waiting.shift().resolve(outcome));
    worker.on('error', (error) => waiting.splice(0).forEach(({ reject }) => reject(error)));
    return {
      run: (task) =>
        new Promise((resolve, reject) => {
          used.tasks++;
          waiting.push({ resolve, reject });
          worker.postMessage(task);
        }),
    };
  });
  pool.warmUp();
  async function close() {
    await Promise.all(workers.map((worker) => worker.terminate()));
    rmSync(folder, { recursive: true });
  }
  return { pool, used, close };
}
