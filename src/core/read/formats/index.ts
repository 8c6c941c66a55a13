import type { InputFormat } from './format';
import { json } from './json';
import { xlsx } from './xlsx';

export const INPUT_FORMATS: readonly InputFormat[] = [xlsx, json];
