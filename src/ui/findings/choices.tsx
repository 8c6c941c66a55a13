import { capitalized, formatCount } from '../../core/base/phrases';
import { parserFor } from '../../core/steps/convert/parse';
import {
  COMMON_DELIMITERS,
  delimiterFromName,
  delimiterName,
  ORDER_NAMES,
} from '../../core/explain/terms';
import type { FileSummary } from '../../core/explain/summary';
import { encodingLabel, ENCODINGS } from '../../core/read/encodings';
import type { ReadSettings } from '../../core/read/settings';
import { splitAt } from '../../core/read/tokenizer/splitter';
import { DATE_ORDERS } from '../../core/values/date';
import { CULTURE_CHOICES } from '../controls/choices';
import { CheckField, CountField, Option, SelectField, TextField } from '../controls/fields';
import { useAnswer, useSession } from '../session/context';

/** The alternatives to each finding, previewed on the user's own values. */

export interface ReadingProps {
  file: FileSummary;
  index: number;
  read: ReadSettings;
  onChange: (changes: ReadSettings) => void;
}

export function EncodingChoices({ file, index, read, onChange }: ReadingProps) {
  const { value = [] } = useAnswer(String(index), (bridge) =>
    bridge.ask((engine) => engine.encodingChoices(index)),
  );
  return (
    <>
      <div className="options">
        {value.map(({ encoding, words }) => (
          <Option
            key={encoding}
            label={encodingLabel(encoding)}
            preview={words}
            isChosen={encoding === file.encoding}
            onClick={() => onChange({ encoding })}
          />
        ))}
      </div>
      <SelectField
        label="Read the file as"
        value={file.encoding}
        choices={ENCODINGS.map(({ id, label }) => [id, label])}
        onChange={(encoding) => onChange({ encoding })}
      />
      <CheckField
        label="Mend garbled text, such as MÃ¼ller"
        value={read.mendGarbled}
        onChange={(isOn) => onChange({ mendGarbled: isOn ?? false })}
      />
    </>
  );
}

export function DelimiterChoices({ file, onChange }: ReadingProps) {
  const { cuts } = file.dialect;
  const delimiter = cuts ? undefined : file.dialect.delimiter;
  const { navigation } = useSession();
  const line =
    (file.firstLines.find((own) => own.line === file.headerLines[0]) ?? file.firstLines[0])?.text ??
    '';
  function preview(own: string | null): string {
    const cells = own === null ? [line] : splitAt(line, own);
    return cells.length > 1 ? cells.join('  │  ') : 'One column';
  }
  const isCommon =
    delimiter === null || delimiter === undefined || COMMON_DELIMITERS.includes(delimiter);
  return (
    <>
      <div className="options">
        {[...COMMON_DELIMITERS, null].map((own) => (
          <Option
            key={own}
            label={delimiterName(own)}
            preview={preview(own)}
            isChosen={own === delimiter}
            onClick={() => onChange({ delimiter: own, cuts: undefined })}
          />
        ))}
        <Option
          label="Fixed width…"
          preview={cuts ? 'Adjust the cuts' : 'Cut at places that you choose'}
          isChosen={cuts !== undefined}
          onClick={() => navigation.set({ dialog: 'cuts' })}
        />
      </div>
      <TextField
        label="Another character or text"
        value={isCommon ? '' : delimiter}
        onChange={(text) =>
          onChange({ delimiter: text && delimiterFromName(text), cuts: undefined })
        }
      />
    </>
  );
}

const QUOTES = [
  ['"', 'Double', '"a, b" is one cell'],
  ["'", 'Single', "'a, b' is one cell"],
  [null, 'None', 'Quotes are ordinary text'],
] as const;

export function QuoteChoices({ file: { dialect }, onChange }: ReadingProps) {
  return (
    <>
      <div className="options">
        {QUOTES.map(([quote, label, preview]) => (
          <Option
            key={label}
            label={label}
            preview={preview}
            isChosen={quote === dialect.quote}
            onClick={() => onChange({ quote })}
          />
        ))}
      </div>
      <CheckField
        label={'A backslash escapes quotes, as in \\"'}
        value={dialect.backslash}
        onChange={(isOn) => onChange({ backslash: isOn ?? false })}
      />
    </>
  );
}

export function HeaderChoices({ file: { firstLines, headerLines }, onChange }: ReadingProps) {
  const { navigation } = useSession();
  const lines = firstLines.filter(({ text }) => text.trim() !== '');
  return (
    <>
      <div className="options lines">
        {lines.map(({ line, text }) => (
          <Option
            key={line}
            label={`Line ${formatCount(line)}`}
            preview={text}
            isChosen={headerLines.includes(line)}
            onClick={() => onChange({ header: line, headerRows: undefined, section: undefined })}
          />
        ))}
      </div>
      {headerLines.slice(1).map((line, at) => (
        <button key={line} onClick={() => onChange({ header: headerLines[0], headerRows: at + 1 })}>
          Make line {formatCount(line)} a record
        </button>
      ))}
      <CheckField
        label="The file has no header"
        value={headerLines.length === 0}
        onChange={(isOn) => onChange({ header: isOn ? 'none' : (lines[0]?.line ?? 1) })}
      />
      {headerLines.length > 0 && (
        <div className="pair">
          <CountField
            label="Header starts on line"
            value={headerLines[0]}
            onChange={(header) => onChange({ header })}
          />
          <CountField
            label="Lines in the header"
            value={headerLines.length}
            onChange={(headerRows) => onChange({ headerRows })}
          />
        </div>
      )}
      <button onClick={() => navigation.set({ dialog: 'names' })}>Name the columns myself…</button>
    </>
  );
}

export function CultureChoices({ file: { culture }, read, onChange }: ReadingProps) {
  const { numberExample = '1.234,56', dateExample = '03/04/2024' } = culture;
  const preview = (example: string, value: unknown): string =>
    typeof value === 'string' ? `${example} → ${value}` : `${example} would not fit`;
  return (
    <>
      <div className="options">
        {(['.', ','] as const).map((decimal) => (
          <Option
            key={decimal}
            label={decimal === '.' ? 'Decimal dot' : 'Decimal comma'}
            preview={preview(numberExample, parserFor('decimal', { decimal }, {})(numberExample))}
            isChosen={decimal === culture.decimal}
            onClick={() => onChange({ decimal })}
          />
        ))}
      </div>
      <div className="options">
        {DATE_ORDERS.map((dateOrder) => (
          <Option
            key={dateOrder}
            label={capitalized(ORDER_NAMES[dateOrder])}
            preview={preview(
              dateExample,
              parserFor('datetime', { dateOrder, dottedOrder: dateOrder }, {})(dateExample),
            )}
            isChosen={dateOrder === culture.dateOrder}
            onClick={() => onChange({ dateOrder })}
          />
        ))}
      </div>
      <SelectField
        label="Or pick a culture by name"
        value={read.culture}
        choices={[[undefined, 'As the data shows'], ...CULTURE_CHOICES]}
        onChange={(name) => onChange({ culture: name, decimal: undefined, dateOrder: undefined })}
      />
    </>
  );
}
