import type { Kind, StageForm } from '../form';
import { email, phone, tidy, toDate } from './cleaning';
import { filter } from './filter';
import { join, split, splitName, splitRows, splitUnit } from './parts';
import { dedupe, head, select, sort } from './rows';
import { row, unique } from './rules';
import { existsIn, lookup } from './second-file';
import { fillDown, pivot, ungroup, unpivot } from './shape';
import { signedAmount } from './signed-amount';
import { summarize } from './summarize';
import { compute, replace, replaceValues } from './values';

/** The compiler asks for a form here for each rule and step in core. */
const FORMS: { [Own in Kind]: StageForm<Own> } = {
  row,
  unique,
  existsIn,
  filter,
  sort,
  dedupe,
  head,
  select,
  compute,
  replace,
  replaceValues,
  tidy,
  toDate,
  email,
  phone,
  split,
  splitName,
  splitUnit,
  splitRows,
  join,
  signedAmount,
  fillDown,
  ungroup,
  unpivot,
  pivot,
  lookup,
  summarize,
};

export function formOf<Own extends Kind>(kind: Own): StageForm<Own> {
  return FORMS[kind];
}
