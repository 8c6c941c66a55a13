/** Table Schema writes date formats as strftime does; recipes use the .NET and Unicode letters. */

/** For reading, strftime's numbers may lack their leading zero. */
const TOKENS: [directive: string, padded: string, lenient?: string][] = [
  ['%Y', 'yyyy'],
  ['%y', 'yy'],
  ['%B', 'MMMM'],
  ['%b', 'MMM'],
  ['%m', 'MM', 'M'],
  ['%A', 'dddd'],
  ['%a', 'ddd'],
  ['%d', 'dd', 'd'],
  ['%H', 'HH', 'H'],
  ['%I', 'hh', 'h'],
  ['%M', 'mm'],
  ['%S', 'ss'],
  ['%f', 'FFFFFF'],
  ['%p', 'tt'],
  ['%z', 'zzz', 'K'],
  ['%z', 'Z'],
];

/** Undefined if the format has a directive without a counterpart. */
export function fromStrftime(written: string): string | undefined {
  // A Z that ends a time says UTC, which must not be lost as mere text.
  const format = written.replace(/(?<=%[MSf])Z$/, '%z');
  const canBeLenient = !/%.%/.test(format.replace('%z', ''));
  const pieces = Array.from(format.matchAll(/%.|[^%]+/g), ([piece]) => {
    if (piece === '%%') return '%';
    if (!piece.startsWith('%')) return piece.replace(/[A-Za-z'"\\]/g, '\\$&');
    const [, padded, lenient = padded] = TOKENS.find(([directive]) => directive === piece) ?? [];
    return canBeLenient ? lenient : padded;
  });
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

export function toStrftime(pattern: string): string | undefined {
  const pieces = Array.from(
    pattern.matchAll(/'([^']*)'|\\(.)|([A-Za-z])\3*|./g),
    ([piece, text, escaped, letter]) => {
      if (!letter || letter === 'T') return (text ?? escaped ?? piece).replaceAll('%', '%%');
      return TOKENS.find(([, padded, lenient]) => piece === padded || piece === lenient)?.[0];
    },
  );
  return pieces.includes(undefined) ? undefined : pieces.join('');
}
