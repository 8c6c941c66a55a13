import type { Suggester } from '../sight';
import { booleans } from './booleans';
import { dashes } from './dashes';
import { dates } from './dates';
import { duplicates } from './duplicates';
import { emptyColumns } from './empty-columns';
import { fillDown } from './fill-down';
import { groups } from './groups';
import { missing } from './missing';
import { nameCase } from './name-case';
import { sameEmail } from './same-email';
import { signedAmount } from './signed-amount';
import { spellings } from './spellings';
import { units } from './units';
import { unpivot } from './unpivot';

/** By kind, the best first: the table's shape, then its values, then what is only tidier. */
export const SUGGESTERS: Record<string, Suggester> = {
  groups,
  signedAmount,
  fillDown,
  unpivot,
  dates,
  missing,
  dashes,
  units,
  duplicates,
  sameEmail,
  nameCase,
  spellings,
  booleans,
  emptyColumns,
};
