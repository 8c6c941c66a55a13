import { existsIn } from './exists-in';
import { row } from './row';
import { unique } from './unique';

/** Rules across cells or rows, by kind. They run after the columns' own rules, and before steps. */
export const RULES = { row, unique, existsIn };
