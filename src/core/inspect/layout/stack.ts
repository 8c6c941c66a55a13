import { supportOf, type Verdict, verdictOf, Weight, whether } from '../../base/doubt';
import { BLANK_SHAPES, VALUE_SHAPES } from '../../values/shape';
import { cleanText, wordsOf } from '../../values/text';
import { withoutMarks } from '../../values/typed-cell';
import { share, Share } from '../statistics';
import { compareWithBody, type Outline, valueShapesOf } from './outline';

/** Headers of several rows: groups above the names, and units or descriptions below them. */

/** No header that people read has more rows. */
export const MOST_HEADER_ROWS = 4;
/** A record may lack two or three of its values, but hardly has a different word for so many. */
const MANY_WORDS = 5;

const UNIT =
  /^(?:[([].*[)\]]|\D*[°%/²³µ€$£]\D*[23]?|[kmcµn]?(?:m|g|l|s|W|Wh|V|A|Hz|Pa|N|J|t)|h|min|pcs|EUR|USD|GBP|CHF)$/;
/** A survey's question, or an object that was written out. */
const DESCRIPTION = /\s\S+\?$|^\{.*\}$/s;

const { sign, strong, proof } = Weight;

function columnsOf(row: Outline): number[] {
  return [...row.cells.keys()];
}

/** How many columns that hold data the names fail to tell apart, being blank or repeats. */
function unnamedCount(header: readonly Outline[], body: readonly Outline[]): number {
  const names = joinHeader(header).map(cleanText);
  const used = names.filter(
    (name, column) => name !== '' || body.some((row) => row.hasText(column)),
  );
  return used.length - new Set(used.filter((name) => name !== '')).size;
}

/** `true` makes the row part of the header above it, and `false` the first record. */
export function judgeLowerRow(
  header: readonly Outline[],
  row: Outline,
  body: readonly Outline[],
): Verdict<boolean> {
  const above = header.at(-1);
  const values = row.shapes.filter((shape) => shape & VALUE_SHAPES).length;
  if (
    !above ||
    row.length !== above.length ||
    row.length < 2 ||
    values > Share.some * row.filled ||
    body.length === 0
  )
    return whether([true, -proof]);
  const valueShapes = valueShapesOf(body, row.length);
  const typed = columnsOf(row).filter((column) => valueShapes[column]);
  const overValues = typed.filter((column) => !((row.shapes[column] ?? 0) & BLANK_SHAPES));
  const words = overValues.map((column) => cleanText(row.cells[column] ?? ''));
  const recurs = overValues.some((column) =>
    body.some((other) => other.cells[column] === row.cells[column]),
  );
  const isNamed = (column: number): boolean => header.some((own) => own.hasText(column));
  const filled = columnsOf(row).filter((column) => row.hasText(column));
  const coversValues = overValues.length > 0 && overValues.length >= typed.length / 2;
  const lacksKey = typed
    .concat(0)
    .some((column) => !row.hasText(column) && body.every((other) => other.hasText(column)));
  const gained = unnamedCount(header, body) - unnamedCount([...header, row], body);
  // Under a survey's questions stand their choices, which the records then repeat.
  const namesChoices =
    lacksKey && above.filled < row.filled && gained > 1 && gained >= filled.length / 2;
  const distinctWords = overValues.length === typed.length ? new Set(words).size : 0;
  return whether(
    [true, -strong],
    [(recurs || values > 0) && !namesChoices, -3 * proof],
    [words.length > 0 && share(words, (word) => UNIT.test(word)) >= Share.half, proof],
    // Data frames put the name of their index on a line of its own.
    [header.length > 1 && typed.length > 0 && !filled.some(isNamed), proof],
    [
      coversValues && gained > 0 && (overValues.length > 1 || above.filled < row.filled),
      2 * strong,
    ],
    [namesChoices, 2 * strong],
    [coversValues && lacksKey, overValues.length > 1 ? strong : sign],
    [coversValues && body[0]?.isWordy && compareWithBody(body[0], valueShapes).contrasts > 0, sign],
    [coversValues && words.every((word) => wordsOf(word).length >= MANY_WORDS), strong],
    [
      coversValues && filled.some((column) => row.cells[column] === above.cells[column]),
      2 * strong,
    ],
    [coversValues && words.every((word) => DESCRIPTION.test(word)), 2 * strong],
    [distinctWords > 1, sign],
    [distinctWords > 2, sign],
    [distinctWords >= MANY_WORDS, strong],
  );
}

/** `true` makes the row part of the header below it, which loses nothing, and `false` a title. */
export function judgeUpperRow(
  row: Outline,
  header: readonly Outline[],
  body: readonly Outline[],
): Verdict<boolean> {
  const [names] = header;
  const starts = columnsOf(row).filter((column) => row.hasText(column));
  const steps = new Set(starts.slice(1).map((start, at) => start - (starts[at] ?? 0)));
  const fits = row.length === names?.length && row.length > 1;
  const gained = fits ? unnamedCount(header, body) - unnamedCount([row, ...header], body) : 0;
  const hasGroups = row.filled > 1 && row.extent > row.filled;
  const isTitle = row.extent === 1;
  const isOverGap = starts.some((column) => !header.some((own) => own.hasText(column)));
  const support = supportOf(
    [!fits, -proof],
    [!hasGroups, -strong],
    [hasGroups, sign],
    [hasGroups && starts.length > 2 && steps.size === 1, sign],
    [gained > 0 && !isTitle && (hasGroups || row.filled === 1 || isOverGap), 2 * strong],
    // A number beside a label is a key and its value.
    [!hasGroups && !row.isWordy, -proof],
  );
  return verdictOf({ reading: true, support, isLossless: true }, { reading: false, support: 0 });
}

/** The rows of a header that only describe the columns, because the first has a name for each. */
export function describingRows([first, ...lower]: readonly Outline[]): Outline[] {
  const isComplete = first?.isDistinct && first.filled === first.extent;
  return isComplete && lower.some((row) => row.texts.some((text) => DESCRIPTION.test(text)))
    ? lower
    : [];
}

/** Joins stacked rows with a space. A group name reaches over the gap to its right. */
export function joinHeader(header: readonly Outline[]): string[] {
  const [only] = header;
  if (only && header.length === 1) return only.cells.map(withoutMarks);
  const width = Math.max(...header.map((row) => row.length));
  const parts: string[][] = Array.from({ length: width }, () => []);
  header.forEach((row, level) => {
    const below = header.slice(level + 1);
    let group = '';
    parts.forEach((names, column) => {
      const own = cleanText(row.cells[column] ?? '');
      const isUnderGroup = below.some(({ cells }) => cleanText(cells[column] ?? '') !== '');
      // A new group above also ends the group in this row.
      const isNewGroup = header
        .slice(0, level)
        .some(({ cells }) => cleanText(cells[column] ?? '') !== '');
      group = own || (isUnderGroup && !isNewGroup ? group : '');
      if (group !== '' && names.at(-1) !== group) names.push(group);
    });
  });
  return parts.map((names) => withoutMarks(names.join(' ')));
}
