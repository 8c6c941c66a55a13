import { quoted } from '../../core/base/phrases';
import { isDateType, isIntegerType } from '../../core/base/table';
import { ANY_FORMAT, type ColumnSettings } from '../../core/steps/convert/settings';
import type { ColumnSummary } from '../../core/explain/summary';
import type { ProblemGroup } from '../../core/ledger/tally';
import { suggestPattern } from '../../core/values/date-pattern';
import { splitNumber } from '../../core/values/number';
import { retyped } from '../columns/TypeField';

export interface Remedy {
  label: string;
  changes: Partial<ColumnSettings>;
}

/** Changes to a column's settings that would make a group of problems go away. */
export function remediesFor(
  { code, detail, examples, rejected }: ProblemGroup,
  column: ColumnSummary,
): Remedy[] {
  const { type, settings } = column;
  const text = examples[0]?.text ?? '';
  const isWhole = text !== '' && !text.endsWith('…');
  const remedies: Remedy[] = [];
  const offer = (label: string, changes: Partial<ColumnSettings>): number =>
    remedies.push({ label, changes });

  if (code === 'ambiguous' && isDateType(type)) {
    offer('Day first', { culture: 'en-GB' });
    offer('Month first', { culture: 'en-US' });
  } else if (code === 'ambiguous') {
    offer('Decimal dot', { decimal: '.' });
    offer('Decimal comma', { decimal: ',' });
  } else if (code === 'type') {
    const number = splitNumber(text);
    const pattern = isDateType(type) ? suggestPattern(text) : undefined;
    if (detail === 'time-of-day') offer('Make it date and time', { type: 'datetime' });
    else if (pattern)
      offer(`Add the format ${pattern}`, {
        formats: [...(settings.formats ?? [ANY_FORMAT]), pattern],
      });
    if (number?.percent && !isDateType(type))
      offer('Read percentages as fractions', { type: 'decimal', percent: true });
    else if (number && isIntegerType(type)) offer('Make it decimal', { type: 'decimal' });
    if (isWhole && !pattern)
      offer(`Treat ${quoted(text)} as empty`, { nullWords: [...(settings.nullWords ?? []), text] });
    offer('Make the column text', retyped(column, 'text'));
  } else if (code === 'range' && isIntegerType(type)) {
    offer('Allow any size', { type: 'integer' });
  } else if (code === 'allowed' && isWhole) {
    offer(`Allow ${quoted(text)}`, { allowed: [...(settings.allowed ?? []), text] });
  }
  if (code === 'ambiguous' || code === 'rule' || code === 'step') return remedies;
  if (
    rejected > 0 &&
    settings.onError !== 'keep' &&
    (settings.type ?? settings.onError ?? settings.required)
  )
    offer('Keep these rows', { onError: 'keep' });
  else if (rejected === 0) offer('Reject these rows', { onError: 'reject' });
  return remedies;
}
