import { readFileSync } from 'node:fs';
import { lines, runCli } from './cli';
import { test as base } from './test';

export const MESSY = lines('Id;Name;Sum', '1;Rope;1.200,50', '2;Tent;7,25', '3;Pegs;30,00');
export const CLEAN = lines('Id,Name,Sum', '1,Rope,1200.50', '2,Tent,7.25', '3,Pegs,30.00');
export const BAD_ROW = JSON.stringify({
  version: 1,
  columns: [{ name: 'Id' }, { name: 'Name' }, { name: 'Sum', type: 'decimal', maximum: '100' }],
});

export const test = base.extend({
  /** Runs the CLI in a folder that holds in.csv. */
  rinse: async ({ file }, use) => {
    file('in.csv', MESSY);
    await use((words, options) =>
      runCli(Array.isArray(words) ? words : words.split(' '), { cwd: file('.'), ...options }),
    );
  },
  read: async ({ file }, use) => use((name) => readFileSync(file(name), 'utf8')),
});
