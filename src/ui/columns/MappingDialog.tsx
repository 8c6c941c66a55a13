import { useState } from 'react';
import { uniqueNames } from '../../core/steps/names';
import { DEFAULT_MAPPING, type MappingSettings } from '../../core/steps/convert/settings';
import {
  applyMapping,
  formatMapping,
  mappingPairs,
  pairsOf,
  reversePairs,
} from '../../core/recipe/mapping-table';
import { Dialog } from '../controls/Dialog';
import { CheckField, choicesOf, SelectField } from '../controls/fields';
import { pickFile, saveFile } from '../controls/files';
import { MessageBanner } from '../controls/Toast';
import { useSession, useSessionState, useSummary } from '../session/context';
import type { Session } from '../session/session';
import { NameListDialog } from './BulkDialogs';
import { MappingTable } from './MappingTable';

const LEVELS = choicesOf({ error: 'Error', warning: 'Warning', ignore: 'Ignore' });
const CHECKS = choicesOf({
  missing: 'Missing columns',
  unexpected: 'Unexpected columns',
  duplicate: 'Repeated names',
  reordered: 'Another order',
});

async function loadTable(session: Session, file: File): Promise<void> {
  const pairs = mappingPairs(await session.bridge.ask((engine) => engine.readTable(file)));
  session.change((recipe) => ({ ...recipe, columns: applyMapping(recipe.columns, pairs) }));
}

export function MappingDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const { columns } = useSummary();
  const mapping = { ...DEFAULT_MAPPING, ...useSessionState('recipe').mapping };
  const [isListing, setListing] = useState(false);
  const pairs = pairsOf(columns.map(({ settings }) => settings));
  const change = (changes: MappingSettings): void =>
    session.change((recipe) => ({ ...recipe, mapping: { ...recipe.mapping, ...changes } }));

  function takeNames(names: string[]): void {
    session.change((recipe) => ({
      ...recipe,
      columns: uniqueNames(names).map(
        (name) => recipe.columns.find((column) => column.name === name) ?? { name },
      ),
    }));
  }
  return (
    <Dialog title="Map columns" isWide onClose={onClose} action={{ label: 'Done' }}>
      <div className="row">
        <button onClick={() => setListing(true)}>Paste my column names…</button>
        <button
          onClick={() => pickFile((file) => void session.attempt(() => loadTable(session, file)))}
        >
          Load a mapping table…
        </button>
        <button onClick={() => saveFile('mapping.csv', formatMapping(pairs))}>
          Save the mapping
        </button>
        <button
          onClick={() =>
            void session.attempt(() =>
              saveFile('mapping.reversed.csv', formatMapping(reversePairs(pairs))),
            )
          }
        >
          Save a mapping that undoes it
        </button>
      </div>
      <MessageBanner />
      <MappingTable />
      <CheckField
        label="Drop the columns that are not mapped"
        value={mapping.unmapped === 'drop'}
        onChange={(isOn) => change({ unmapped: isOn && 'drop', unexpected: isOn && 'ignore' })}
      />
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
        </div>
      </details>
      {isListing && (
        <NameListDialog
          title="Your column names"
          hint="The result gets these columns, in this order."
          onNames={takeNames}
          onClose={() => setListing(false)}
        />
      )}
    </Dialog>
  );
}
