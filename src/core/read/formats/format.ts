import type { Scratch } from '../../base/ports';
import type { Content } from '../content';
import type { ReadSettings } from '../settings';

/** A file that is not delimited text is turned into UTF-8 CSV for the one pipeline. */

export type SourceChoices = Pick<ReadSettings, 'sheet' | 'records' | 'flatten'>;

/** As `records`, it takes the JSON object itself as the one record. */
export const WHOLE_OBJECT = '.';

export interface JsonFacts {
  /** The path of the list that is read, where an object wraps it. */
  list?: string;
  /** Every list of objects in the wrapping object. */
  lists: string[];
  /** Some of the wrapping object's other values, by path. */
  unread: string[];
  /** A record holds an object, which can be flattened. */
  isNested: boolean;
}

export interface Converted {
  text: Content;
  /** For a workbook: all its sheets, the one that this is, and all that the job reads. */
  sheets?: string[];
  sheet?: string;
  readSheets?: string[];
  json?: JsonFacts;
}

export interface Removable {
  remove(): Promise<void>;
}

/** What a format is given to read a file with. */
export interface Opening {
  content: Content;
  name: string;
  /** The most that the content may unpack to, in bytes. */
  allowance: number;
  scratch: Scratch;
  /** Has something removed when the file is closed. */
  keep: <Made extends Removable>(made: Made) => Made;
}

export interface OpenFormat {
  /** The sheets that the choices ask for, each of which is a table by itself. */
  sheetsFor?(choices: SourceChoices): Promise<string[]>;
  /** `sheet` is one of those; the first unless given. */
  convert(choices: SourceChoices, sheet?: string): Promise<Converted>;
}

export interface InputFormat {
  id: 'xlsx' | 'json';
  label: string;
  /** Undefined if the file is of another format. `head` is the start of the content. */
  open(head: Uint8Array, opening: Opening): Promise<OpenFormat | undefined>;
}
