import { type Command, InvalidArgumentError, Option } from 'commander';
import { listOf } from '../core/base/phrases';
import { delimiterFromName } from '../core/explain/terms';
import { findEncoding } from '../core/read/encodings';
import { delimiterText, type ReadSettings, readSettings } from '../core/read/settings';
import { splitList } from '../core/read/tokenizer/splitter';
import { CULTURES, findCulture } from '../core/values/culture';
import { FORMAT_IDS, type FormatId, type OutputSettings } from '../core/write';
import { NEWLINES, OUTPUT_ENCODINGS, type PresetId, PRESETS } from '../core/write/options';

export interface ReadFlags {
  recipe?: string;
  encoding?: string;
  delimiter?: string;
  culture?: string;
  header?: Pick<ReadSettings, 'header' | 'headerRows'>;
  read?: ReadSettings;
  sheet?: string[];
  records?: string;
  flatten?: boolean;
  with?: string[];
}

export interface CleanFlags extends ReadFlags {
  output?: string;
  outDir?: string;
  inPlace?: boolean;
  keepText?: boolean;
  saveRecipe?: string;
  schema?: string;
  map?: string;
  template?: string;
  sourceColumn?: string;
  select?: string[];
  where?: string[];
  sort?: string[];
  head?: number;
  to?: FormatId;
  preset?: PresetId;
  outEncoding?: Pick<OutputSettings, 'encoding' | 'bom'>;
  outDelimiter?: string;
  outCulture?: string;
  replacement?: string;
  quotes?: OutputSettings['quotes'];
  newline?: OutputSettings['newline'];
  guardFormulas?: boolean;
  rejects?: string;
  report?: string;
  strict?: boolean;
  dryRun?: boolean;
  check?: boolean;
}

function invalid(remedy: string): never {
  throw new InvalidArgumentError(remedy);
}

export function wholeNumber(text: string): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : invalid('Use a whole number.');
}

function encoding(name: string): string {
  return (
    findEncoding(name)?.id ??
    invalid('Use a name such as utf-8, utf-16le, windows-1252, cp850 or shift_jis.')
  );
}

function outputEncoding(name: string): CleanFlags['outEncoding'] {
  const [, base = name, bom] = /^(.*?)[-_]?(no-?bom|bom|sig)?$/i.exec(name) ?? [];
  const id = /^(?:us-)?ascii$/i.test(base) ? 'ascii' : findEncoding(base)?.id;
  if (!OUTPUT_ENCODINGS.some((own) => own.id === id)) {
    invalid(
      'Use utf-8, utf-8-bom, utf-16le, utf-16be, ascii, or a single-byte code page such as windows-1252.',
    );
  }
  return { encoding: id, bom: bom === undefined ? undefined : !/^no/i.test(bom) };
}

function delimiter(name: string): string {
  const result = delimiterText.safeParse(delimiterFromName(name));
  return result.success ? result.data : invalid(`${result.error.issues[0]?.message ?? ''}.`);
}

function culture(name: string): string {
  return (
    findCulture(name)?.name ??
    invalid(
      `Use ${listOf(
        CULTURES.map((own) => own.name),
        60,
        'or',
      )}.`,
    )
  );
}

function header(text: string): ReadFlags['header'] {
  if (text === 'auto' || text === 'none') return { header: text === 'none' ? text : undefined };
  const [, first, last] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(text) ?? [];
  const rows = last === undefined ? {} : { headerRows: Number(last) - Number(first) + 1 };
  return (
    readSettings.safeParse({ header: Number(first), ...rows }).data ??
    invalid('Use auto, none, a line number from 1, or up to ten lines such as 2-3.')
  );
}

function parsedOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** A value is JSON where that fits the setting, and text otherwise. `zones.CST` sets one zone. */
function readSetting(text: string, earlier: ReadSettings = {}): ReadSettings {
  const [, zone, key = '', written] = /^(zones\.)?([^=]+)=(.*)$/s.exec(text) ?? [];
  if (written === undefined) invalid('Write it as key=value, such as firstYear=1930.');
  const withValue = (value: unknown) =>
    readSettings.safeParse({
      ...earlier,
      ...(zone ? { zones: { ...earlier.zones, [key]: value } } : { [key]: value }),
    });
  const { data, error } = withValue(parsedOrText(written));
  return data ?? withValue(written).data ?? invalid(`${error.issues[0]?.message ?? ''}.`);
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...splitList(value),
];
const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

export function addReadFlags(command: Command): Command {
  return command
    .optionsGroup('Reading (detected unless given):')
    .option('--encoding <name>', 'such as utf-8, windows-1252 or utf-16le', encoding)
    .option('--delimiter <text>', 'a character, a string, or a name such as tab', delimiter)
    .option('--culture <name>', 'how numbers and dates are written, such as de-DE', culture)
    .option(
      '--header <line>',
      'auto, none, the line of the header, or its lines such as 2-3',
      header,
    )
    .option('--sheet <name>', "a workbook's sheet; repeat it, or use *, to merge several", repeated)
    .option('--records <path>', 'the list in a JSON object that holds the records')
    .option('--flatten', 'turn nested JSON objects into columns such as address.city')
    .option(
      '--read <key=value>',
      "any of a recipe's read settings, such as firstYear=1930",
      readSetting,
    )
    .optionsGroup('Recipes:')
    .option('--recipe <file>', 'follow a recipe; other flags override it')
    .option('--with <file>', 'a second file that the recipe looks values up in', repeated);
}

export function addCleanFlags(command: Command): Command {
  command
    .optionsGroup('Where to write (standard output unless given):')
    .addOption(
      new Option('-o, --output <file>', 'one file; several inputs are merged').conflicts([
        'outDir',
        'inPlace',
      ]),
    )
    .addOption(
      new Option(
        '--out-dir <folder>',
        'one output for each input; goes on past a failure',
      ).conflicts('inPlace'),
    )
    .option('--in-place', 'replace each input');
  return addReadFlags(command)
    .option('--save-recipe <file>', 'save the settings of this run')
    .option('--schema <file>', 'types and rules from a Frictionless Table Schema')
    .option('--map <file>', 'rename columns by a table of Source,Target rows')
    .optionsGroup('Rows and columns (applied in this order):')
    .option('--keep-text', 'fix the structure alone, and change no cell or name')
    .option('--source-column <name>', "add a column that holds each row's file")
    .option('--where <expression>', 'keep the rows that meet it', repeated)
    .option('--sort <column[:desc]>', 'sort by typed value; list several with commas', listed)
    .option('--head <rows>', 'keep the first rows, and stop reading', wholeNumber)
    .option('--select <columns>', 'keep these columns, in this order', listed)
    .option('--template <file>', 'take the columns of an example file or a Table Schema, by name')
    .optionsGroup('Output:')
    .addOption(choice('--to <format>', "the default follows -o's extension", FORMAT_IDS))
    .addOption(choice('--preset <name>', 'settings for a destination', Object.keys(PRESETS)))
    .option(
      '--out-encoding <name>',
      'such as utf-8-bom, utf-16le, windows-1252 or ascii',
      outputEncoding,
    )
    .option('--replacement <text>', 'write this for a character that the encoding lacks')
    .option('--out-delimiter <text>', 'a comma unless the culture has another', delimiter)
    .option('--out-culture <name>', 'write numbers and dates as this culture does', culture)
    .addOption(choice('--quotes <when>', 'which cells get quotes', ['needed', 'always', 'never']))
    .addOption(choice('--newline <kind>', 'the line end', NEWLINES))
    .option('--guard-formulas', 'put an apostrophe before text that starts with = + - @')
    .optionsGroup('Checks:')
    .option('--rejects <file>', 'write the rejected rows, with their reasons')
    .option('--report <file>', 'write findings, problems, ledger and totals as JSON')
    .option('--strict', 'stop at the first warning or bad row')
    .option('--dry-run', 'do everything but write the cleaned output')
    .addOption(
      new Option('--check', 'fail for each file that cleaning would change').conflicts([
        'output',
        'outDir',
        'inPlace',
      ]),
    );
}
