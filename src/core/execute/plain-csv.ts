import type { Plan } from '../plan/plan';
import type { LineStyle } from '../steps/batch/cell-table';
import { outputDelimiter } from '../write/options';
import { isLaneDelimiter } from './lane/lane';

/** Output settings that leave the rows as a batch holds them. */
const PLAIN_SETTINGS: Record<string, (value: unknown) => boolean> = {
  format: (format) => format === 'csv',
  encoding: (encoding) => encoding === 'utf-8',
  quotes: (quotes) => quotes === 'needed',
  ...Object.fromEntries(
    ['delimiter', 'bom', 'newline', 'header', 'sepLine', 'typeName'].map((key) => [
      key,
      () => true,
    ]),
  ),
};

/** Whether the output's rows are the very bytes of a batch's lines, so that no cell need be decoded. */
export function isPlainCsv({ output, newline }: Plan, width: number): boolean {
  return (
    Object.entries(output).every(([key, value]) => !value || PLAIN_SETTINGS[key]?.(value)) &&
    isLaneDelimiter(outputDelimiter(output)) &&
    newline !== '\r' &&
    // A lone empty cell needs quotes.
    width > 1
  );
}

/** How all batches of a plan hold their rows. */
export function lineStyleOf({ output, newline }: Plan): LineStyle {
  const delimiter = outputDelimiter(output);
  return {
    delimiter: (isLaneDelimiter(delimiter) ? delimiter : ',').charCodeAt(0),
    isCrLf: newline === '\r\n',
  };
}
