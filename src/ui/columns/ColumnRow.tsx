import { quoted } from '../../core/base/phrases';
import type { ResultColumn } from '../../core/recipe/result/list';
import { moved, TYPE_LABELS } from '../controls/choices';
import { CheckField, TextField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { editResult, editResultColumn, renameColumn } from '../session/column-edits';
import { useSession, useSummary } from '../session/context';
import { examplesOf } from './feeds';
import { TypeField } from './TypeField';
import type { ShownLayout } from './use-layout';

interface Props {
  column: ResultColumn;
  index: number;
  layout: ShownLayout;
}

export function ColumnRow({ column, index, layout }: Props) {
  const session = useSession();
  const summary = useSummary();
  const { name, drop, source, value, isSpare } = column;
  const own = layout.mapped.get(source);
  const type = layout.reshaped.find((other) => other.name === source)?.type ?? 'text';
  const move = (by: number): void => editResult(session, (all) => moved(all, index, index + by));
  const next = layout.columns[index + 1];

  function about(): string {
    if (source === undefined) return value ? `Always ${quoted(value)}` : 'Empty';
    const cells = own ? examplesOf(own, summary) : 'Made by a step';
    return source === name ? cells : `From ${source}: ${cells}`;
  }
  return (
    <li className={drop ? 'column dropped' : 'column'}>
      <CheckField
        label={`Keep ${name}`}
        isBare
        value={!drop}
        onChange={(keeps) => editResultColumn(session, name, { drop: !keeps })}
      />
      <TextField
        label={`Name of ${name}`}
        isBare
        value={name}
        onChange={(text) => renameColumn(session, name, text)}
      />
      {own ? (
        <TypeField label={`Type of ${name}`} isBare column={own} />
      ) : (
        <span className="muted made-type">{TYPE_LABELS[type]}</span>
      )}
      <IconButton
        icon="right"
        label={`Details of ${name}`}
        onClick={() =>
          session.navigation.set(source === undefined ? { dialog: 'mapping' } : { column: source })
        }
      />
      <small className="clipped examples">{about()}</small>
      {!isSpare && (
        <span className="movers">
          <IconButton
            icon="up"
            label={`Move ${name} up`}
            disabled={index === 0}
            onClick={() => move(-1)}
          />
          <IconButton
            icon="down"
            label={`Move ${name} down`}
            disabled={!next || next.isSpare}
            onClick={() => move(1)}
          />
        </span>
      )}
    </li>
  );
}
