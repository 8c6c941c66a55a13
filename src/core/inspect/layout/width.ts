import { supportOf, type Verdict, verdictOf, Weight } from '../../base/doubt';
import type { Layout } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';
import { hintOf } from '../columns/names';
import { share, Share } from '../statistics';
import { follow } from './guess';
import { BODY_ROWS, compareWithBody, type Outline, usualLength, valueShapesOf } from './outline';
import { JUDGED_ROWS, type Table } from './start';

/** The table's columns, where the header and the records do not have as many. */

export interface Width extends Pick<Layout, 'header' | 'width' | 'trailingDelimiter'> {
  unnamedColumns: number;
}

/** A row length that one record in ten has is no slip. */
const COMMON_LENGTH = 0.1;
/** So many first records that count up from 1 are numbered. */
const COUNTED_ROWS = 5;

const { hint, sign, strong } = Weight;

/** Adding a column beats joining two cells, wherever the longer records fit as they stand. */
function headlessWidth(rows: readonly Outline[]): number {
  const usual = usualLength(rows);
  const lengths = [...new Set(rows.map((row) => row.length))];
  if (lengths.length > 2) return Math.max(...lengths);
  const valueShapes = valueShapesOf(
    rows.filter((row) => row.length === usual).slice(0, BODY_ROWS),
    usual,
  );
  const isOwnLength = (length: number): boolean => {
    const own = rows.filter((row) => row.length === length);
    const fit = own.every(
      (row) => row.extent > usual && compareWithBody(row, valueShapes).contrasts === 0,
    );
    return (
      (own.length >= COMMON_LENGTH * rows.length && rows.length > 1) ||
      (fit && valueShapes.at(-1) !== 0)
    );
  };
  return Math.max(usual, ...lengths.filter(isOwnLength));
}

/** `true` says that the first column is the one without a name, as R and data frames write row names. */
function judgeRowNames(names: readonly string[], rows: readonly Outline[]): Verdict<boolean> {
  const firsts = rows.map(({ cells }) => cells[0]);
  const countsUp = firsts.slice(0, COUNTED_ROWS).every((cell, at) => cell === String(at + 1));
  const shapes = valueShapesOf(rows.slice(0, BODY_ROWS), names.length + 1);
  const support = supportOf(
    [countsUp, strong],
    [new Set(firsts).size < firsts.length, -sign],
    [
      new Set(firsts).size === firsts.length &&
        shapes[0] === 0 &&
        shapes.slice(1).every((shape) => shape !== 0),
      sign,
    ],
    [hintOf(names[0] ?? '') === 'code', countsUp ? -2 * strong : -hint],
    [share(rows, (row) => row.hasText(names.length)) < Share.half, -2 * strong],
  );
  return verdictOf({ reading: false, support: 0 }, { reading: true, support });
}

export function fitWidth(
  { header, doubts }: Table,
  names: string[] | null,
  data: readonly Outline[],
  chosen: ReadSettings,
): Width {
  const rows = data.slice(0, JUDGED_ROWS);
  if (names === null)
    return {
      header: null,
      width: headlessWidth(rows),
      trailingDelimiter: false,
      unnamedColumns: 0,
    };
  const usual = usualLength(rows);
  const longer = rows.filter((row) => row.length > names.length);
  const hasBlankTails = longer.every((row) => row.extent <= names.length);
  // A quoted line break is a cell, however blank it looks.
  const trailingDelimiter =
    usual === names.length + 1 &&
    hasBlankTails &&
    longer.every((row) => !/[\r\n]/.test(row.cells.at(-1) ?? ''));
  const named = (own: string[], unnamedColumns = 0): Width => ({
    header: own,
    width: own.length,
    trailingDelimiter,
    unnamedColumns,
  });
  if (usual === names.length - 1 && names.at(-1)?.trim() === '') return named(names.slice(0, -1));
  const lacking = usual - names.length;
  const areAllLonger =
    longer.length >= Share.allButSlips * rows.length &&
    (rows.length > 1 || (hasBlankTails && lacking === 1));
  if (lacking <= 0 || trailingDelimiter || !areAllLonger) return named(names);
  const blanks = Array.from({ length: lacking }, () => '');
  const [first] = header;
  if (hasBlankTails || !first) return named([...names, ...blanks]);
  if (lacking > 1) return named([...names, ...blanks], lacking);
  const doubt = {
    line: first.line,
    text: first.excerpt,
    yes: { rowNames: true },
    no: { rowNames: false },
  };
  const hasRowNames =
    chosen.rowNames ??
    follow(judgeRowNames(names, longer), doubts, { subject: 'rowNames', ...doubt });
  return named(hasRowNames ? ['', ...names] : [...names, '']);
}
