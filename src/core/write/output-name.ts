import { formatOf, type OutputSettings } from '.';

const TEXT_EXTENSION = /\.(?:csv|tsv|txt|tab|psv|dat|log)$/i;
const OTHER_EXTENSION = /\.(?:xlsx|xlsm|json|jsonl|ndjson)$/i;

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

/** The name of an input's own output. Delimited text keeps its extension while it stays so. */
export function outputNameOf(name: string, output: OutputSettings): string {
  const { extension } = formatOf(output);
  const keepsName = extension === 'csv' && !OTHER_EXTENSION.test(baseNameOf(name));
  return keepsName ? baseNameOf(name) : `${stemOf(name)}.${extension}`;
}
