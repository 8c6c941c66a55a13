import { compute } from './compute';
import { dedupe } from './dedupe';
import { email } from './email';
import { fillDown } from './fill-down';
import { filter } from './filter';
import { head } from './head';
import { join } from './join';
import { lookup } from './lookup';
import { phone } from './phone';
import { pivot } from './pivot';
import { replace } from './replace';
import { replaceValues } from './replace-values';
import { select } from './select';
import { signedAmount } from './signed-amount';
import { sort } from './sort';
import { split } from './split';
import { splitName } from './split-name';
import { splitRows } from './split-rows';
import { splitUnit } from './split-unit';
import { summarize } from './summarize';
import { tidy } from './tidy';
import { toDate } from './to-date';
import { ungroup } from './ungroup';
import { unpivot } from './unpivot';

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
