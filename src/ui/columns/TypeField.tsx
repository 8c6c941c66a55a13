import { type ColumnType, isDateType, isNumberType } from '../../core/base/table';
import type { ColumnSummary } from '../../core/explain/summary';
import type { ColumnSettings } from '../../core/steps/convert/settings';
import { TYPE_LABELS } from '../controls/choices';
import { choicesOf, SelectField } from '../controls/fields';
import { useSession } from '../session/context';
import { editColumn } from '../session/edits';

/** The change of type, without the settings that made sense only for the old one. */
export function retyped(
  { type: before, guessedType }: ColumnSummary,
  chosen: ColumnType | undefined,
): Partial<ColumnSettings> {
  const type = chosen ?? guessedType;
  const changes: Partial<ColumnSettings> = { type: chosen };
  if (type !== 'datetime') changes.toUtcFrom = undefined;
  const keepsValues =
    type === before ||
    [isNumberType, isDateType].some((isOfKind) => isOfKind(type) && isOfKind(before));
  if (keepsValues) return changes;
  const stale = [
    'minimum',
    'maximum',
    'exclusiveMinimum',
    'exclusiveMaximum',
    'round',
    'rounding',
    'percent',
    'formats',
    'case',
  ];
  return { ...changes, ...Object.fromEntries(stale.map((setting) => [setting, undefined])) };
}

export function TypeField({
  column,
  label,
  isBare,
}: {
  column: ColumnSummary;
  label: string;
  isBare?: boolean;
}) {
  const session = useSession();
  return (
    <SelectField<ColumnType | undefined>
      label={label}
      isBare={isBare}
      value={column.settings.type}
      choices={[
        [undefined, `${TYPE_LABELS[column.guessedType]} (auto)`],
        ...choicesOf(TYPE_LABELS),
      ]}
      onChange={(type) => editColumn(session, column.settings.name, retyped(column, type))}
    />
  );
}
