import { useState } from 'react';
import { formatCount, listOf } from '../../core/base/phrases';
import { nearestName } from '../../core/steps/names';
import type { ColumnSummary } from '../../core/explain/summary';
import { nameChoices } from '../controls/choices';
import { SelectField, TextField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { useSession, useSummary } from '../session/context';
import { rename, setSources } from '../session/edits';
import { examplesOf } from './TypeField';

const PAGE = 40;

function MappingRow({ column, spare }: { column: ColumnSummary; spare: string[] }) {
  const session = useSession();
  const summary = useSummary();
  const { files } = summary;
  const { name, from, drop } = column.settings;
  const found = [
    ...new Set(
      column.sources.flatMap((places, file) =>
        places.flatMap((place) => files[file]?.names[place] ?? []),
      ),
    ),
  ];
  const lacking = files.filter((_, file) => !column.sources[file]?.length).map((file) => file.name);
  const others = [...new Set(files.flatMap(({ names }) => names))].filter(
    (source) => !found.includes(source),
  );
  const near =
    lacking.length > 0
      ? nearestName(
          name,
          spare.filter((source) => !found.includes(source)),
        )
      : undefined;
  // Names that no open file has stay in the recipe, for other files.
  const add = (source: string): void =>
    setSources(session, name, [...new Set([...(from ?? found), source])]);
  const remove = (source: string): void =>
    setSources(
      session,
      name,
      found.filter((other) => other !== source),
    );

  let status =
    lacking.length === 0 ? '' : found.length > 0 ? `Not in ${listOf(lacking, 3)}` : 'No source';
  if (drop) status = 'Dropped';
  else if (!column.isListed && summary.columns.some(({ isListed }) => isListed))
    status = `Not mapped; kept. ${status}`;
  return (
    <tr className={drop ? 'dropped' : undefined}>
      <td>
        <TextField
          label={`Result name of ${name}`}
          isBare
          value={name}
          onChange={(text) => text?.trim() && rename(session, new Map([[name, text.trim()]]))}
        />
      </td>
      <td>
        <div className="row">
          {found.map((source) => (
            <span key={source} className="tag">
              <bdi className="clipped">{source}</bdi>
              {column.isListed && (
                <IconButton
                  icon="close"
                  label={`Stop feeding ${name} from ${source}`}
                  onClick={() => remove(source)}
                />
              )}
            </span>
          ))}
          {near && <button onClick={() => add(near)}>Use “{near}”?</button>}
          {others.length > 0 && !drop && (
            <SelectField<string | undefined>
              label={`Add a source for ${name}`}
              isBare
              value={undefined}
              choices={[[undefined, found.length > 0 ? 'Add…' : 'Choose…'], ...nameChoices(others)]}
              onChange={(source) => source && add(source)}
            />
          )}
        </div>
      </td>
      <td>
        {found.length > 0 && (
          <small className="clipped examples">{examplesOf(column, summary)}</small>
        )}
        <small className={lacking.length > 0 && !drop ? 'why' : undefined}>{status}</small>
      </td>
    </tr>
  );
}

export function MappingTable() {
  const session = useSession();
  const { columns, files } = useSummary();
  const [shown, setShown] = useState(PAGE);
  // Sources that a near match may claim: those not mapped, and in a merge those that some file lacks.
  const spare = columns
    .filter(
      ({ isListed, settings, sources }) =>
        !settings.from && (!isListed || sources.some((places) => places.length === 0)),
    )
    .flatMap(({ sources }) =>
      sources.flatMap((places, file) => places.flatMap((place) => files[file]?.names[place] ?? [])),
    );
  return (
    <>
      <table className="mapping">
        <thead>
          <tr>
            <th>Column of the result</th>
            <th>
              Comes from <span className="muted">(the first with a value wins)</span>
            </th>
            <th>Sample values</th>
          </tr>
        </thead>
        <tbody>
          {columns.slice(0, shown).map((column, at) => (
            <MappingRow key={at} column={column} spare={spare} />
          ))}
        </tbody>
      </table>
      {columns.length > shown && (
        <button onClick={() => setShown(shown + PAGE)}>
          Show more ({formatCount(columns.length - shown)} left)
        </button>
      )}
      <div className="narrow">
        <TextField
          label="Add a column to the result"
          placeholder="Its name"
          value=""
          onChange={(name) => name?.trim() && setSources(session, name.trim(), [])}
        />
      </div>
    </>
  );
}
