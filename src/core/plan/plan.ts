import type { ColumnType } from '../base/table';
import type { Reading } from '../read/reading';
import type { TargetSettings } from '../recipe/target';
import type { ColumnSettings } from '../steps/convert/settings';
import type { RuleSettings, StepSettings } from '../steps/stages';
import type { Spelling } from '../values/spelling';
import type { OutputSettings } from '../write';

/** A recipe with every guess made: plain data, so any thread can follow it. */
export interface Plan {
  files: PlannedFile[];
  columns: PlannedColumn[];
  keepText: boolean;
  /** The name of a last column that tells each row's file. */
  sourceColumn?: string;
  rules: RuleSettings[];
  steps: StepSettings[];
  target?: TargetSettings;
  output: OutputSettings;
  newline: string;
  /** The columns have names from a file or the user, so a header is written. */
  hasNames: boolean;
}

export interface PlannedFile {
  /** As rows and rejects name it. */
  name: string;
  reading: Reading;
  /** For each column of the result, the file's columns that feed it. */
  feeds: Feed[][];
}

export interface PlannedColumn {
  /** The type in force. The user chose it if the settings have one. */
  type: ColumnType;
  settings: ColumnSettings;
  /** The name as the file spells it, where text is kept. */
  spelling?: string;
  /** As on `Column`. */
  isTypeOpen?: boolean;
}

/** A column of a file, as one source of a column of the result. */
export interface Feed extends Spelling {
  index: number;
}

export function isSamePlan(a: Plan, b: Plan): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
