#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { clean } from './clean';
import { addCleanFlags, addReadFlags, type CleanFlags, type ReadFlags, wholeNumber } from './flags';
import { inspect } from './inspect';
import { expandPatterns } from './patterns';
import { STDIN } from './source';
import { watchExit } from './temporary';
import { Exit, logRefusal } from './terminal';

const EXAMPLES = `
Examples:
  rinse-csv export.csv -o clean.csv
  rinse-csv inspect export.csv
  rinse-csv --recipe orders.json march.csv -o clean.csv --rejects rejects.csv
  rinse-csv jan.csv feb.csv --sort Date:desc -o both.xlsx
  rinse-csv export.csv --where 'Amount > 100' --select Id,Amount --to json
  rinse-csv export.csv --preset excel --out-culture de-DE -o for-excel.csv
  rinse-csv --check data/*.csv

Exit codes:
  0  done, with or without warnings
  1  rows were rejected, the header does not match, or --strict or --check failed
  2  wrong usage, or a file cannot be read or written`;

/** Waits for the log to reach a pipe, and leaves the pool's threads and any unread input behind. */
function finish(code: number): void {
  process.stderr.write('', () => process.exit(code));
}

const program = new Command('rinse-csv')
  .description('Cleans CSV files of any encoding, delimiter and culture into plain UTF-8 CSV.')
  .usage(
    '[options] <file>...\n       rinse-csv inspect [--json] <file>...\n       rinse-csv serve [--port <number>]',
  )
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Run rinse-csv --help for the options.')
  .addHelpText('after', EXAMPLES)
  .exitOverride();

addCleanFlags(program)
  .argument('[file...]', 'CSV, xlsx, JSON or JSON Lines, also in gzip or zip; - is standard input')
  .action(async (files: string[], flags: CleanFlags) => {
    if (files.length === 0 && (process.stdin.isTTY || process.argv.length <= 2))
      program.help({ error: true });
    finish(await clean(files.length > 0 ? await expandPatterns(files) : [STDIN], flags));
  });

addReadFlags(program.command('inspect').option('--json', 'one JSON object a line'))
  .description('show what is detected in each file, and why')
  .argument('<file...>')
  .action(async (files: string[], flags: ReadFlags) =>
    finish(await inspect(await expandPatterns(files), flags)),
  );

program
  .command('serve')
  .description('serve the app on 127.0.0.1')
  .option('--port <number>', 'the first free one from 4173 unless given', wholeNumber)
  .action(async ({ port }: { port?: number }) => (await import('./serve')).serve(port));

watchExit();
// Each write handles its own error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? Exit.done : Exit.failed;
  else finish(logRefusal(error));
});
