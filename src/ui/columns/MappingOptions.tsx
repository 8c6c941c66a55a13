import {
  formatMapping,
  type MappingPair,
  mappingPairs,
  pairsOf,
  reversePairs,
} from '../../core/recipe/mapping-table';
import { isTemplate } from '../../core/recipe/target';
import { DEFAULT_MAPPING, type MappingSettings } from '../../core/steps/convert/settings';
import { CheckField, choicesOf, SelectField } from '../controls/fields';
import { pickFile, saveFile } from '../controls/files';
import { Popover } from '../controls/Popover';
import { applyMappingTable } from '../session/column-edits';
import { useSession, useSessionState } from '../session/context';
import type { Session } from '../session/session';
import type { ShownLayout } from './use-layout';

const LEVELS = choicesOf({ error: 'Error', warning: 'Warning', ignore: 'Ignore' });
const CHECKS = choicesOf({
  missing: 'Missing columns',
  unexpected: 'Unexpected columns',
  duplicate: 'Repeated names',
  reordered: 'Another order',
});

async function loadTable(session: Session, file: File): Promise<void> {
  const table = await session.bridge.ask((engine) => engine.readTable(file));
  applyMappingTable(session, mappingPairs(table));
}

/** From the files' names to the result's. A column that no file's column fills has no source. */
function pairsIn({ columns, mapped }: ShownLayout): MappingPair[] {
  return pairsOf(
    columns.flatMap(({ name, source, drop }) => {
      const own = mapped.get(source)?.settings;
      if (own) return { name, drop, from: own.from ?? [own.name] };
      return drop ? [] : { name, from: [] };
    }),
  );
}

export function MappingTableMenu({ layout }: { layout: ShownLayout }) {
  const session = useSession();
  const saveReversed = (): void =>
    saveFile('mapping.reversed.csv', formatMapping(reversePairs(pairsIn(layout))));
  return (
    <Popover label="Mapping table" title="Mapping table" isMenu>
      <p className="muted">A small file that pairs each source name with a target name.</p>
      <button
        onClick={() => pickFile((file) => void session.attempt(() => loadTable(session, file)))}
      >
        Load a mapping table…
      </button>
      <button onClick={() => saveFile('mapping.csv', formatMapping(pairsIn(layout)))}>
        Save the mapping
      </button>
      <button onClick={() => void session.attempt(saveReversed)}>
        Save a mapping that undoes it
      </button>
    </Popover>
  );
}

export function HeaderChecks() {
  const session = useSession();
  const { target, mapping: own } = useSessionState('recipe');
  const mapping = {
    ...DEFAULT_MAPPING,
    ...(isTemplate(target) && { unexpected: 'ignore' as const }),
    ...own,
  };
  const change = (changes: MappingSettings): void =>
    session.change((recipe) => ({ ...recipe, mapping: { ...recipe.mapping, ...changes } }));
  return (
    <details>
      <summary>When a file's header differs</summary>
      <div className="form-grid">
        {CHECKS.map(([check, label]) => (
          <SelectField
            key={check}
            label={label}
            value={mapping[check]}
            choices={LEVELS}
            onChange={(level) => change({ [check]: level })}
          />
        ))}
        <CheckField
          label="Drop the columns that are not mapped"
          value={mapping.unmapped === 'drop'}
          onChange={(isOn) => change({ unmapped: isOn && 'drop', unexpected: isOn && 'ignore' })}
        />
      </div>
    </details>
  );
}
