import type { Content, Conversion } from '../content';

/** A file that is not delimited text, turned into UTF-8 CSV for the one pipeline. */
export interface Converted {
  convert: Conversion;
  /** For a workbook: all its sheets, and the one that is read. */
  sheets?: string[];
  sheet?: string;
}

export interface InputFormat {
  id: 'xlsx' | 'json';
  label: string;
  /** `head` is the start of the content. */
  matches(head: Uint8Array, name: string): boolean;
  open(content: Content, sheet: string | undefined): Promise<Converted>;
}

/** Every cell is quoted, so no value can be taken for structure. */
export function csvLine(cells: readonly string[]): string {
  return `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\n`;
}
