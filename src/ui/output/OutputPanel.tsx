import { findCulture } from '../../core/values/culture';
import { FORMAT_IDS, formatOf, OUTPUT_FORMATS, type OutputSettings } from '../../core/write';
import { type PresetId, PRESETS } from '../../core/write/options';
import { SelectField } from '../controls/fields';
import { useSession, useSessionState, useSummary } from '../session/context';
import { MAIN_OPTIONS, MORE_OPTIONS, type OptionField } from './option-fields';
import { OutputText } from './OutputText';

const PRESET_HINTS: Record<PresetId, string> = {
  standard: 'UTF-8 with commas, for databases and scripts.',
  rfc4180: 'The same, with CRLF line ends.',
  excel:
    'Opens with a double click in Excel of the culture below. To keep leading zeros and long ids, choose the xlsx format.',
  powershell: 'As Export-Csv writes it: every value in quotes.',
};

/** Excel's preset stays itself under any culture. */
function presetOf(output: OutputSettings): PresetId | undefined {
  const key = (settings: OutputSettings): string =>
    JSON.stringify(
      Object.entries({ ...settings, format: undefined, culture: Boolean(settings.culture) }).sort(),
    );
  return (Object.keys(PRESETS) as PresetId[]).find(
    (id) => key(PRESETS[id].settings) === key(output),
  );
}

export function OutputPanel() {
  const session = useSession();
  const { output } = useSessionState('recipe');
  const { output: columns, hasNames } = useSummary();
  const names = columns.map(({ name }) => name);
  const format = formatOf(output);
  const preset = presetOf(output);
  const onChange = (changes: OutputSettings): void =>
    session.change((recipe) => ({ ...recipe, output: { ...recipe.output, ...changes } }));

  function choosePreset(id: PresetId): void {
    // The browser's language only suggests a culture; the recipe names the one in use.
    const culture =
      id === 'excel'
        ? { culture: output.culture ?? findCulture(navigator.language)?.name ?? 'en-US' }
        : {};
    session.change((recipe) => ({ ...recipe, output: { ...PRESETS[id].settings, ...culture } }));
  }
  const fields = (all: OptionField[]) =>
    all
      .filter(([option]) => format.options.includes(option))
      .map(([option, Control]) => (
        <Control
          key={option}
          output={output}
          names={names}
          hasNames={hasNames}
          onChange={onChange}
        />
      ));
  const more = fields(MORE_OPTIONS);

  return (
    <>
      <SelectField
        label="Format"
        value={output.format ?? 'csv'}
        choices={FORMAT_IDS.map((id) => [
          id,
          `${OUTPUT_FORMATS[id].label} (.${OUTPUT_FORMATS[id].extension})`,
        ])}
        onChange={(id) => onChange({ format: id === 'csv' ? undefined : id })}
      />
      {format === OUTPUT_FORMATS.csv && (
        <fieldset className="field">
          <legend>Made for</legend>
          <div className="segments">
            {(Object.keys(PRESETS) as PresetId[]).map((id) => (
              <button key={id} aria-pressed={id === preset} onClick={() => choosePreset(id)}>
                {PRESETS[id].label}
              </button>
            ))}
          </div>
          <small>{preset ? PRESET_HINTS[preset] : 'Your own settings.'}</small>
        </fieldset>
      )}
      <div className="form-grid">{fields(MAIN_OPTIONS)}</div>
      <OutputText lines={6} />
      {more.length > 0 && (
        <details>
          <summary>More options</summary>
          <div className="form-grid">{more}</div>
        </details>
      )}
    </>
  );
}
