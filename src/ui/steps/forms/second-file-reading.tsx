import { useState } from 'react';
import { COMMON_DELIMITERS, delimiterName } from '../../../core/explain/terms';
import { ENCODINGS } from '../../../core/read/encodings';
import type { ReadSettings } from '../../../core/read/settings';
import { CULTURE_CHOICES } from '../../controls/choices';
import { type Choice, SelectField, TextField } from '../../controls/fields';

interface Reading {
  read?: ReadSettings;
  keepText?: boolean;
}

const DETECTED = [undefined, 'Detected'] as const;
const INHERITED = [undefined, 'As for the main file'] as const;

/** A longer preamble can be named in a recipe file. */
const OFFERED_HEADER_LINES = 20;
const HEADER_CHOICES = Array.from({ length: OFFERED_HEADER_LINES }, (_, at): Choice<number> => [
  at + 1,
  `Line ${at + 1}`,
]);

/** A second file's own settings. Few files need any, so they are folded away until one is set. */
export function SecondFileReading({
  settings: { read = {}, keepText },
  onChange,
}: {
  settings: Reading;
  onChange: (changes: Reading) => void;
}) {
  const [startsOpen] = useState(Object.keys(read).length > 0 || keepText !== undefined);
  function change(changes: ReadSettings): void {
    const entries = Object.entries<unknown>({ ...read, ...changes });
    const kept = entries.filter(([, value]) => value !== undefined);
    onChange({ read: kept.length > 0 ? Object.fromEntries(kept) : undefined });
  }
  return (
    <details open={startsOpen}>
      <summary>How this file is read</summary>
      <div className="stack">
        <SelectField
          label="Its numbers and dates"
          value={read.culture}
          choices={[INHERITED, ...CULTURE_CHOICES]}
          onChange={(culture) => change({ culture, decimal: undefined, dateOrder: undefined })}
        />
        <SelectField
          label="Its values"
          value={keepText === undefined ? undefined : keepText ? 'kept' : 'converted'}
          choices={[INHERITED, ['converted', 'Converted'], ['kept', 'Kept as written']]}
          onChange={(choice) => onChange({ keepText: choice && choice === 'kept' })}
        />
        <div className="pair">
          <SelectField
            label="Its encoding"
            value={read.encoding}
            choices={[DETECTED, ...ENCODINGS.map(({ id, label }) => [id, label] as const)]}
            onChange={(encoding) => change({ encoding })}
          />
          <SelectField
            label="Its delimiter"
            value={read.delimiter}
            choices={[
              DETECTED,
              ...COMMON_DELIMITERS.map((own) => [own, delimiterName(own)] as const),
            ]}
            onChange={(delimiter) => change({ delimiter })}
          />
        </div>
        <div className="pair">
          <SelectField
            label="Its header"
            value={read.header}
            choices={[DETECTED, ['none', 'None'], ...HEADER_CHOICES]}
            onChange={(header) => change({ header })}
          />
          <TextField
            label="Its sheet"
            placeholder="Detected"
            value={read.sheet?.toString()}
            onChange={(sheet) => change({ sheet })}
          />
        </div>
      </div>
    </details>
  );
}
