import { elementsOf, type Part } from './xml';

/** What a cell's number format says its number is. How it is shown matters only for a code. */
export type Meaning =
  | { kind: 'number' | 'date' | 'datetime' | 'time' | 'duration' }
  | { kind: 'code'; show: (value: number) => string };

export type Styles = (style: number) => Meaning;

type Numfmt = typeof import('numfmt');

const NUMBER: Meaning = { kind: 'number' };
/** Excel's own limit. */
const MOST_FORMAT_LENGTH = 255;
/** Built-in formats of the Thai edition, which numfmt gives otherwise than ECMA-376 18.8.30. */
const BUILT_IN: Partial<Record<number, string>> = {
  71: 'd/m/yyyy',
  77: 'd/m/yyyy h:mm',
  79: '[h]:mm:ss',
  80: 'mm:ss.0',
  81: 'd/m/yy',
};

/** Zeros that pad a whole number, as in `00000` or `000-00-0000`, with nothing of an amount. */
function isCodeFormat(numfmt: Numfmt, tokens: readonly string[]): boolean {
  const end = tokens.indexOf(numfmt.TOKEN_BREAK);
  const positive = end < 0 ? tokens : tokens.slice(0, end);
  const ofAmounts: string[] = [
    ...[numfmt.TOKEN_HASH, numfmt.TOKEN_QMARK, numfmt.TOKEN_POINT, numfmt.TOKEN_GROUP],
    ...[numfmt.TOKEN_SCALE, numfmt.TOKEN_PERCENT, numfmt.TOKEN_EXP, numfmt.TOKEN_CURRENCY],
  ];
  return (
    positive.filter((token) => token === numfmt.TOKEN_ZERO).length > 1 &&
    !positive.some((token) => ofAmounts.includes(token))
  );
}

function meaningOf(numfmt: Numfmt, format: string): Meaning {
  if (format.length > MOST_FORMAT_LENGTH || !numfmt.isValidFormat(format)) return NUMBER;
  const tokens = numfmt.tokenize(format).map(({ type }) => type);
  const { type } = numfmt.getFormatInfo(format);
  if (tokens.includes(numfmt.TOKEN_DURATION)) return { kind: 'duration' };
  if (type === 'date' || type === 'datetime' || type === 'time') return { kind: type };
  if (type !== 'number' || !isCodeFormat(numfmt, tokens)) return NUMBER;
  return { kind: 'code', show: (value) => numfmt.format(format, value, { nbsp: false }).trim() };
}

export async function readStyles(part: Part | undefined): Promise<Styles> {
  const found = await elementsOf(part, ['numFmts/numFmt', 'cellXfs/xf']);
  const numfmt = await import('numfmt');
  const own = new Map(
    found['numFmts/numFmt'].map((format) => [format.numFmtId, format.formatCode]),
  );
  const ids = found['cellXfs/xf'].map(({ numFmtId }) => numFmtId ?? '0');
  const meanings = new Map<string, Meaning>();
  return (style) => {
    const id = ids[style] ?? '0';
    let meaning = meanings.get(id);
    if (!meaning) {
      const format = own.get(id) ?? BUILT_IN[Number(id)] ?? numfmt.getFormatFromId(Number(id));
      meanings.set(id, (meaning = meaningOf(numfmt, format)));
    }
    return meaning;
  };
}
