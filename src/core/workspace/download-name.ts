import { formatOf, type OutputSettings } from '../write';
import { stemOf } from '../write/output-name';

/** What the downloads of these files are named after. */
export function downloadStem(names: readonly string[]): string {
  const [only, second] = names;
  return only !== undefined && second === undefined ? stemOf(only) : 'merged';
}

/** The name of the cleaned table, or of the zip that holds one for each file. */
export function tableName(
  kind: 'output' | 'each',
  names: readonly string[],
  output: OutputSettings,
) {
  if (kind === 'each') return 'cleaned.zip';
  return `${downloadStem(names)}.clean.${formatOf(output).extension}`;
}
