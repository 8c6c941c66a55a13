import type { Finding } from '../../core/explain/terms';
import { VALUE_SETTINGS } from '../../core/read/settings';
import { SelectField } from '../controls/fields';
import { Popover } from '../controls/Popover';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import { editReading, readSettingsOf } from '../session/edits';
import {
  CultureChoices,
  DelimiterChoices,
  EncodingChoices,
  HeaderChoices,
  QuoteChoices,
  type ReadingProps,
} from './choices';
import { SourceChoices } from './SourceChoices';

const SUBJECTS = {
  encoding: { label: 'Encoding', Choices: EncodingChoices, settings: ['encoding'] },
  delimiter: { label: 'Delimiter', Choices: DelimiterChoices, settings: ['delimiter', 'cuts'] },
  quote: { label: 'Quotes', Choices: QuoteChoices, settings: ['quote', 'backslash'] },
  header: {
    label: 'Header',
    Choices: HeaderChoices,
    settings: ['header', 'headerRows', 'names', 'section', 'rowNames', 'assumeTotal'],
  },
  culture: {
    label: 'Culture',
    Choices: CultureChoices,
    settings: ['culture', ...VALUE_SETTINGS],
  },
};

function FindingChip({
  finding: { subject, value, evidence, chosen },
  ...props
}: ReadingProps & { finding: Finding }) {
  const { label, Choices, settings } = SUBJECTS[subject];
  const chip = (
    <>
      <span className="muted chip-label">{label}</span>{' '}
      <strong className="clipped">{value.replace(/ \(.*/, '')}</strong>
    </>
  );
  return (
    <Popover label={chip} title={label} className={chosen ? 'chip chosen' : 'chip'}>
      <p>
        <strong>{chosen ? 'Set by you.' : 'Detected.'}</strong> {chosen ? '' : evidence}
      </p>
      <Choices {...props} />
      {chosen && (
        <button
          onClick={() =>
            props.onChange(Object.fromEntries(settings.map((setting) => [setting, undefined])))
          }
        >
          Detect it again
        </button>
      )}
    </Popover>
  );
}

export function FindingsStrip() {
  const session = useSession();
  const { files } = useSummary();
  const index = Math.min(useNavigation('file'), files.length - 1);
  const read = readSettingsOf(
    { recipe: useSessionState('recipe'), snapshot: useSessionState('snapshot') },
    index,
  );
  const file = files[index];
  if (!file) return null;
  const onChange: ReadingProps['onChange'] = (changes) => editReading(session, index, changes);
  return (
    <section className="findings" aria-label="What was detected">
      {files.length > 1 && (
        <SelectField
          label="Findings of"
          isBare
          value={index}
          choices={files.map(({ name }, at) => [at, name])}
          onChange={(at) => session.navigation.set({ file: at })}
        />
      )}
      <SourceChoices file={file} read={read} onChange={onChange} />
      {file.findings.map((finding) => (
        <FindingChip
          key={finding.subject}
          finding={finding}
          file={file}
          index={index}
          read={read}
          onChange={onChange}
        />
      ))}
    </section>
  );
}
