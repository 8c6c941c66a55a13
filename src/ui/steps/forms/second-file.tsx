import type { ReactNode } from 'react';
import type { Column } from '../../../core/base/table';
import type { ReadSettings } from '../../../core/read/settings';
import { nameKey } from '../../../core/values/text';
import { nameChoices } from '../../controls/choices';
import { Checklist, SelectField, TextField } from '../../controls/fields';
import { pickFile } from '../../controls/files';
import { useAnswer, useSession, useSessionState } from '../../session/context';
import { ColumnField, firstName, namesOf, type StageForm } from '../form';
import { PolicyField } from './rules';
import { SecondFileReading } from './second-file-reading';

/** The step and the rule that match rows with those of a second file. */

interface Match {
  column: string;
  file: string;
  key: string;
  read?: ReadSettings;
  keepText?: boolean;
}

interface Props {
  match: Match;
  columns: Column[];
  /** `others` are the second file's other columns, when that file has just been chosen. */
  onChange: (changes: Partial<Match>, others?: string[]) => void;
  children?: (names: string[]) => ReactNode;
}

function MatchFields({ match, columns, onChange, children }: Props) {
  const session = useSession();
  const key = `${useSessionState('attachments')} ${match.file} ${JSON.stringify(match.read)}`;
  const { value: names } = useAnswer(match.file ? key : undefined, (bridge) =>
    bridge.ask((engine) => engine.sideColumns(match.file, match.read)),
  );

  async function choose(file: File): Promise<void> {
    session.attach(file.name, file);
    const found = await session.bridge.ask((engine) => engine.sideColumns(file.name, match.read));
    if (found.includes(match.key)) {
      onChange({ file: file.name });
      return;
    }
    const partner = (name: string): string | undefined =>
      namesOf(columns).find((own) => nameKey(own) === nameKey(name));
    const shared = found.find(partner) ?? found[0] ?? '';
    onChange(
      { file: file.name, key: shared, column: partner(shared) ?? match.column },
      found.filter((name) => name !== shared),
    );
  }
  return (
    <>
      <button onClick={() => pickFile((file) => void session.attempt(() => choose(file)))}>
        <span className="clipped">
          {match.file ? `${names ? 'Change' : 'Choose'} ${match.file}…` : 'Choose the second file…'}
        </span>
      </button>
      {names && (
        <>
          <div className="pair">
            <ColumnField
              label="This column"
              columns={columns}
              value={match.column}
              onChange={(column) => onChange({ column })}
            />
            <SelectField
              label="Matches its column"
              value={match.key}
              choices={nameChoices(names)}
              onChange={(name) => onChange({ key: name })}
            />
          </div>
          {children?.(names)}
        </>
      )}
      {match.file && <SecondFileReading settings={match} onChange={onChange} />}
    </>
  );
}

export const lookup: StageForm<'lookup'> = {
  initial: (columns) => ({
    kind: 'lookup',
    column: firstName(columns),
    file: '',
    key: '',
    take: [],
  }),
  Form: ({ settings, columns, onChange }) => (
    <MatchFields
      match={settings}
      columns={columns}
      onChange={(changes, others) =>
        onChange({ ...changes, take: others?.slice(0, 1) ?? settings.take })
      }
    >
      {(names) => (
        <>
          <Checklist
            label="Bring in"
            names={names}
            value={settings.take}
            onChange={(take) => onChange({ take })}
          />
          <TextField
            label="If nothing matches"
            placeholder="Leave it empty"
            value={settings.default}
            onChange={(text) => onChange({ default: text })}
          />
        </>
      )}
    </MatchFields>
  ),
};

export const existsIn: StageForm<'existsIn'> = {
  initial: (columns) => ({ kind: 'existsIn', column: firstName(columns), file: '', key: '' }),
  Form: ({ settings, columns, onChange }) => (
    <>
      <MatchFields match={settings} columns={columns} onChange={(changes) => onChange(changes)} />
      <PolicyField value={settings.onError} onChange={onChange} />
    </>
  ),
};
