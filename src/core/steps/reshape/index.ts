import { compute } from './compute';
import { dedupe } from './dedupe';
import { filter } from './filter';
import { head } from './head';
import { lookup } from './lookup';
import { replace } from './replace';
import { replaceValues } from './replace-values';
import { select } from './select';
import { sort } from './sort';
import { split } from './split';
import { summarize } from './summarize';

/** Steps by kind, in the order in which the app offers them. */
export const STEPS = {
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
