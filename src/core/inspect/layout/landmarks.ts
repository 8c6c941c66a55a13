import {
  masked,
  matchesEcho,
  rangeFrom,
  reasonToSetAside,
  REPEATED_HEADER,
  sameCells,
  tellingCell,
} from '../../read/asides';
import { LAST_LINE, type Layout } from '../../read/reading';
import type { ReadSettings } from '../../read/settings';
import { cleanText } from '../../values/text';
import { type EndOptions, findEnd, ROW_COUNT } from './footer';
import { type LayoutGuess, setAside } from './guess';
import type { Outline } from './outline';
import { startsNewTable } from './sections';
import { declaredNames } from './start';
import { saysTotal } from './totals';

/** The places within a table's data where the layout may change: a repeated header, another table, the end. */

export const OTHER_TABLE = 'Part of another table';
const BETWEEN_TABLES = 'Between tables';
const FOOTER = 'Footer';

/** Every record is compared with the echoes, so past so many, lines are set aside by number. */
const MOST_ECHOES = 40;
/** No question offers more, so only the first are remembered. */
const MOST_SECTIONS = 20;

/** Sets aside every line that is like this one but for its numbers. False if it has no word to be known by. */
export function addPattern({ echoes, width }: Layout, row: Outline, reason: string): boolean {
  const echo = { cells: row.cells.slice(0, row.extent).map(masked), reason, isPattern: true };
  if (echoes.some((other) => matchesEcho(other, row.cells))) return true;
  const telling = tellingCell(echo);
  if (!telling || telling.cell >= width || echoes.length >= MOST_ECHOES) return false;
  echoes.push(echo);
  return true;
}

function isKept({ layout }: LayoutGuess, row: Outline): boolean {
  return reasonToSetAside(layout, row.line, row.cells) === undefined;
}

export function repeatsHeader({ layout }: LayoutGuess, row: Outline): boolean {
  return layout.echoes.some(
    (echo) => echo.reason === REPEATED_HEADER && matchesEcho(echo, row.cells),
  );
}

/** Where the rows since the last repeated header end. Lines that are set aside already are passed over. */
function endOfPart(
  guess: LayoutGuess,
  rows: readonly Outline[],
  options: EndOptions,
): { after: Outline[]; doubtfulTotal?: Outline } {
  const part = rows.slice(
    rows.findLastIndex((row) => repeatsHeader(guess, row) && row !== rows.at(-1)) + 1,
  );
  const kept = part.filter((row) => isKept(guess, row));
  const { index, doubtfulTotal } = findEnd(kept, guess.layout.width, options);
  return { after: kept.slice(index).filter((row) => row.filled > 0), doubtfulTotal };
}

function startOtherTable(guess: LayoutGuess, line: number, label: string): void {
  setAside(guess.layout, { from: line, to: LAST_LINE, reason: OTHER_TABLE });
  guess.otherTables.push({ line, label });
}

/**
 * Looks at the record at `index` with the records around it, and changes the layout if it starts
 * another table or repeats the header. Returns a total above it that only its column's sum can settle.
 */
export function examineLandmark(
  guess: LayoutGuess,
  rows: readonly Outline[],
  index: number,
  chosen: ReadSettings,
  knownSum?: number,
): Outline | undefined {
  const { layout } = guess;
  const row = rows[index];
  const range = row && rangeFrom(layout.setAside, row.line);
  if (!row || (range && range.from <= row.line)) return undefined;
  const names = layout.header?.map(cleanText) ?? [];
  const declared = declaredNames(row);
  if (declared) {
    if (!sameCells(names, declared.cells)) startOtherTable(guess, row.line, declared.excerpt);
    return undefined;
  }
  const isRepeat = repeatsHeader(guess, row);
  if (!isRepeat && !startsNewTable(rows, index, 0, names)) return undefined;
  const { after, doubtfulTotal } = endOfPart(guess, rows.slice(0, index), {
    assumeTotal: chosen.assumeTotal,
    knownSum,
  });
  // A line right above the header, after a gap or alone on its line, is the title of what follows.
  const above = rows[index - 1];
  const [first] = guess.sections;
  const isTitled =
    isRepeat &&
    first &&
    above &&
    above.filled === 1 &&
    isKept(guess, above) &&
    !saysTotal(above) &&
    !ROW_COUNT.test(above.excerpt);
  const title = isTitled ? above : undefined;
  for (const between of new Set([...after, ...(title ? [title] : [])])) {
    if (isRepeat && between !== title && addPattern(layout, between, BETWEEN_TABLES)) continue;
    setAside(layout, { from: between.line, to: between.line, reason: BETWEEN_TABLES });
  }
  if (!isRepeat) startOtherTable(guess, row.line, row.excerpt);
  else if (typeof chosen.section === 'number')
    setAside(layout, { from: row.line, to: LAST_LINE, reason: OTHER_TABLE });
  else if (title && guess.sections.length < MOST_SECTIONS)
    guess.sections.push({ line: row.line, label: title.excerpt });
  return doubtfulTotal;
}

/** Sets the footer aside. `rows` are the table's last records, and `to` its last line. Returns as above. */
export function examineEnd(
  guess: LayoutGuess,
  rows: readonly Outline[],
  options: EndOptions,
  to = LAST_LINE,
): Outline | undefined {
  const {
    after: [footer],
    doubtfulTotal,
  } = endOfPart(guess, rows, options);
  if (footer) setAside(guess.layout, { from: footer.line, to, reason: FOOTER });
  return doubtfulTotal;
}

/** Asks about the first total that nothing has settled. The answer holds for all. */
export function doubtTotal({ doubts }: LayoutGuess, row: Outline | undefined): void {
  if (!row || doubts.some(({ subject }) => subject === 'total')) return;
  doubts.push({
    subject: 'total',
    line: row.line,
    text: row.excerpt,
    taken: false,
    yes: { assumeTotal: true },
    no: { assumeTotal: false },
  });
}
