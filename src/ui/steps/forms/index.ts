import type { Kind, StageForm } from '../form';
import { filter } from './filter';
import { dedupe, head, select, sort } from './rows';
import { row, unique } from './rules';
import { existsIn, lookup } from './second-file';
import { summarize } from './summarize';
import { compute, replace, replaceValues, split } from './values';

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
  split,
  lookup,
  summarize,
};

export function formOf<Own extends Kind>(kind: Own): StageForm<Own> {
  return FORMS[kind];
}
