import { type FormatId, formatOf, type OutputSettings } from '.';
import { outputDelimiter } from './options';

const TEXT_EXTENSION = /\.(?:csv|tsv|txt|tab|psv|dat|log)$/i;
const OTHER_EXTENSION = /\.(?:xlsx|xlsm|json|jsonl|ndjson)$/i;

/** What an extension promises: one of some formats, of which the first is usual, and a delimiter. */
const PROMISES = new Map<string, { formats: FormatId[]; delimiter?: string }>([
  ['csv', { formats: ['csv'] }],
  ['tsv', { formats: ['csv'], delimiter: '\t' }],
  ['tab', { formats: ['csv'], delimiter: '\t' }],
  ['psv', { formats: ['csv'], delimiter: '|' }],
  ['txt', { formats: ['csv', 'json', 'jsonl', 'xml', 'clixml'] }],
  ['xlsx', { formats: ['xlsx'] }],
  ['json', { formats: ['json'] }],
  ['jsonl', { formats: ['jsonl'] }],
  ['ndjson', { formats: ['jsonl'] }],
  ['xml', { formats: ['xml', 'clixml'] }],
  ['clixml', { formats: ['clixml'] }],
  ['parquet', { formats: ['parquet'] }],
  // Archives and tables that Rinse does not write.
  ...'gz zip bz2 xz zst 7z xls xlsm xlsb ods'
    .split(' ')
    .map((extension): [string, { formats: FormatId[] }] => [extension, { formats: [] }]),
]);

function promiseOf(name: string) {
  return PROMISES.get(/\.([^./\\]+)$/.exec(name)?.[1]?.toLowerCase() ?? '');
}

/** The format for a file of this name: the wanted one unless the name rules it out. None if all are. */
export function formatForName(name: string, wanted: FormatId = 'csv'): FormatId | undefined {
  const { formats = [wanted] } = promiseOf(name) ?? {};
  return formats.includes(wanted) ? wanted : formats[0];
}

/** The settings with the delimiter that a name such as `x.tsv` asks for. */
export function withDelimiterOf(name: string, output: OutputSettings): OutputSettings {
  const delimiter = promiseOf(baseNameOf(name))?.delimiter;
  return delimiter === undefined ? output : { ...output, delimiter };
}

/** Whether a file of this name is expected to hold such an output. */
export function isNameTrue(name: string, output: OutputSettings): boolean {
  const { format = 'csv' } = output;
  const { delimiter = outputDelimiter(output) } = promiseOf(name) ?? {};
  return formatForName(name, format) === format && delimiter === outputDelimiter(output);
}

/** A file's name without its folders, and without the extensions of the formats that Rinse reads. */
export function stemOf(name: string): string {
  return baseNameOf(name).replace(TEXT_EXTENSION, '').replace(OTHER_EXTENSION, '');
}

export function withoutFolders(path: string): string {
  return path.replace(/^.*[/\\]/s, '');
}

function baseNameOf(name: string): string {
  return withoutFolders(name).replace(/\.gz$/i, '');
}

/** The name of an input's own output. Delimited text keeps its extension while that stays true. */
export function outputNameOf(name: string, output: OutputSettings): string {
  const { extension } = formatOf(output);
  const own = baseNameOf(name);
  const keepsName = extension === 'csv' && isNameTrue(own, output);
  return keepsName ? own : `${stemOf(name)}.${extension}`;
}
