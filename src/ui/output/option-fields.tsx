import type { ReactNode } from 'react';
import { COMMON_DELIMITERS, delimiterFromName, delimiterName } from '../../core/explain/terms';
import { formatOf, type OutputSettings } from '../../core/write';
import {
  type FormatOptions,
  hasBom,
  OUTPUT_ENCODINGS,
  outputDelimiter,
} from '../../core/write/options';
import { CULTURE_CHOICES, GROUP_CHOICES } from '../controls/choices';
import { CheckField, Checklist, choicesOf, SelectField, TextField } from '../controls/fields';

interface Props {
  output: OutputSettings;
  names: string[];
  /** A header is written unless the user says otherwise. */
  hasNames: boolean;
  onChange: (changes: OutputSettings) => void;
}

/** A control, and the option that a format must have for it to be shown. */
export type OptionField = [option: keyof FormatOptions, Control: (props: Props) => ReactNode];

const QUOTING = choicesOf({
  needed: 'As needed',
  always: 'Always',
  columns: 'Chosen columns',
  never: 'Never',
});
const NEWLINES = choicesOf({ lf: 'LF (Unix)', crlf: 'CRLF (Windows)', input: 'As in the input' });
const DATE_FORMATS = ['yyyy-MM-dd', 'dd.MM.yyyy', 'dd/MM/yyyy', 'M/d/yyyy', 'd MMM yyyy', 'o'];
const TIME_FORMATS = ['yyyy-MM-dd HH:mm:ss', 'dd.MM.yyyy HH:mm', 'M/d/yyyy h:mm:ss tt', 'o'];

const isUnicode = ({ encoding = 'utf-8' }: OutputSettings): boolean => encoding.startsWith('utf-');

export const MAIN_OPTIONS: OptionField[] = [
  [
    'culture',
    ({ output, onChange }) => (
      <div className="full">
        <SelectField
          label="Write numbers and dates as in"
          value={output.culture}
          choices={[[undefined, 'Standard: 1234.56 and 2024-12-31'], ...CULTURE_CHOICES]}
          onChange={(culture) => onChange({ culture })}
        />
      </div>
    ),
  ],
  [
    'delimiter',
    ({ output, onChange }) => (
      <SelectField
        label="Delimiter"
        value={outputDelimiter(output)}
        choices={COMMON_DELIMITERS.map((delimiter) => [delimiter, delimiterName(delimiter)])}
        onChange={(delimiter) => onChange({ delimiter })}
      />
    ),
  ],
  [
    'encoding',
    ({ output, onChange }) => (
      <SelectField
        label="Encoding"
        value={output.encoding ?? 'utf-8'}
        choices={OUTPUT_ENCODINGS.map(({ id, label }) => [id, label])}
        onChange={(encoding) => onChange({ encoding })}
      />
    ),
  ],
  [
    'quotes',
    ({ output, onChange }) => (
      <SelectField
        label="Quotes"
        value={output.quotes ?? 'needed'}
        choices={QUOTING}
        onChange={(quotes) => onChange({ quotes })}
      />
    ),
  ],
  [
    'newline',
    ({ output, onChange }) => (
      <SelectField
        label="Line ends"
        value={output.newline ?? 'lf'}
        choices={NEWLINES}
        onChange={(newline) => onChange({ newline })}
      />
    ),
  ],
  [
    'quoteColumns',
    ({ output, names, onChange }) =>
      output.quotes === 'columns' && (
        <Checklist
          label="Always quote"
          names={names}
          value={output.quoteColumns ?? []}
          onChange={(quoteColumns) => onChange({ quoteColumns })}
        />
      ),
  ],
  [
    'replacement',
    ({ output, onChange }) =>
      !isUnicode(output) && (
        <div className="full">
          <TextField
            label="For characters that it lacks, write"
            placeholder="Nothing: stop and name the cell"
            value={output.replacement}
            onChange={(replacement) => onChange({ replacement })}
          />
        </div>
      ),
  ],
  [
    'header',
    ({ output, hasNames, onChange }) => (
      <CheckField
        label="Header row"
        value={output.header ?? hasNames}
        onChange={(isOn) => onChange({ header: isOn ?? false })}
      />
    ),
  ],
  [
    'bom',
    ({ output, onChange }) =>
      isUnicode(output) && (
        <CheckField
          label="Byte-order mark (BOM), which Excel needs"
          value={hasBom(output)}
          onChange={(isOn) => onChange({ bom: isOn ?? false })}
        />
      ),
  ],
  [
    'guardFormulas',
    ({ output, onChange }) => (
      <CheckField
        label="Guard text that looks like a formula"
        value={output.guardFormulas}
        onChange={(guardFormulas) => onChange({ guardFormulas })}
      />
    ),
  ],
];

export const MORE_OPTIONS: OptionField[] = [
  [
    'dateFormat',
    ({ output, onChange }) => (
      <TextField
        label="Date format"
        suggestions={DATE_FORMATS}
        value={output.dateFormat}
        onChange={(dateFormat) => onChange({ dateFormat })}
      />
    ),
  ],
  [
    'dateTimeFormat',
    ({ output, onChange }) => (
      <TextField
        label="Date and time format"
        suggestions={TIME_FORMATS}
        value={output.dateTimeFormat}
        onChange={(dateTimeFormat) => onChange({ dateTimeFormat })}
      />
    ),
  ],
  [
    'group',
    ({ output, onChange }) => (
      <SelectField
        label="Thousands mark"
        value={output.group}
        choices={[[undefined, 'None'], ...GROUP_CHOICES]}
        onChange={(group) => onChange({ group })}
      />
    ),
  ],
  [
    'nullWord',
    ({ output, onChange }) => (
      <TextField
        label="Word for empty cells"
        value={output.nullWord}
        onChange={(nullWord) => onChange({ nullWord })}
      />
    ),
  ],
  [
    'delimiter',
    ({ output, onChange }) => (
      <TextField
        label="Another delimiter"
        value={COMMON_DELIMITERS.includes(outputDelimiter(output)) ? '' : output.delimiter}
        onChange={(text) => onChange({ delimiter: text && delimiterFromName(text) })}
      />
    ),
  ],
  [
    'typeName',
    ({ output, onChange }) => (
      <TextField
        label={formatOf(output).extension === 'csv' ? '#TYPE line' : 'Type name'}
        value={output.typeName}
        onChange={(typeName) => onChange({ typeName })}
      />
    ),
  ],
  [
    'sepLine',
    ({ output, onChange }) => (
      <CheckField
        label="A sep= line first"
        value={output.sepLine}
        onChange={(sepLine) => onChange({ sepLine })}
      />
    ),
  ],
  [
    'capitalBooleans',
    ({ output, onChange }) => (
      <CheckField
        label="True and False with capitals"
        value={output.capitalBooleans}
        onChange={(capitalBooleans) => onChange({ capitalBooleans })}
      />
    ),
  ],
];
