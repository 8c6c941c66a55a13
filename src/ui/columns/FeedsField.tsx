import { listOf } from '../../core/base/phrases';
import type { ColumnSummary } from '../../core/explain/summary';
import { nameChoices } from '../controls/choices';
import { SelectField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { setFeeds } from '../session/column-edits';
import { useSession, useSummary } from '../session/context';
import { feedsOf } from './feeds';

interface Props {
  column: ColumnSummary;
  /** A column of a file that lacks this one, and may be meant for it. */
  near?: string;
  onAdd: (source: string) => void;
}

/** The files' columns behind a source, of which the first with a value wins. */
export function FeedsField({ column, near, onAdd }: Props) {
  const session = useSession();
  const summary = useSummary();
  const { files } = summary;
  const { name, default: fallback } = column.settings;
  const found = feedsOf(column, summary);
  const lacking = files.filter((_, file) => !column.sources[file]?.length).map((file) => file.name);
  const others = [...new Set(files.flatMap(({ names }) => names))].filter(
    (source) => !found.includes(source),
  );
  const remove = (source: string): void =>
    setFeeds(session, new Map([[name, found.filter((other) => other !== source)]]));
  return (
    <div className="row feeds">
      {found.map((source) => (
        <span key={source} className="tag">
          <bdi className="clipped">{source}</bdi>
          {found.length > 1 && (
            <IconButton
              icon="close"
              label={`Stop feeding ${name} from ${source}`}
              onClick={() => remove(source)}
            />
          )}
        </span>
      ))}
      {lacking.length > 0 && (
        <small className={fallback ? undefined : 'why'}>
          Not in {listOf(lacking, 3)}
          {fallback && ', so its default is used'}
        </small>
      )}
      {near && <button onClick={() => onAdd(near)}>Use “{near}”?</button>}
      {others.length > 0 && (
        <SelectField<string | undefined>
          label={`Add a source for ${name}`}
          isBare
          value={undefined}
          choices={[[undefined, found.length > 0 ? 'Or else…' : 'Choose…'], ...nameChoices(others)]}
          onChange={(source) => source && onAdd(source)}
        />
      )}
    </div>
  );
}
