export interface Encoding {
  id: string;
  label: string;
  /** Single-byte text and UTF-8 are framed as they are; all else becomes UTF-8 first. */
  family: 'utf-8' | 'single-byte' | 'unicode' | 'multi-byte';
}

function family(name: Encoding['family'], labels: Record<string, string>): Encoding[] {
  return Object.entries(labels).map(([id, label]) => ({ id, label, family: name }));
}

/** Some lines are UTF-8 and some UTF-16 LE, as where a script has appended to a file. */
export const MIXED_ENCODING = 'mixed-utf';

export const ENCODINGS: readonly Encoding[] = [
  ...family('utf-8', { 'utf-8': 'UTF-8' }),
  ...family('unicode', {
    'utf-16le': 'UTF-16 LE',
    'utf-16be': 'UTF-16 BE',
    'utf-32le': 'UTF-32 LE',
    'utf-32be': 'UTF-32 BE',
    'utf-7': 'UTF-7',
    [MIXED_ENCODING]: 'UTF-8 and UTF-16 (mixed)',
  }),
  ...family('single-byte', {
    'windows-1252': 'Windows-1252 (Western)',
    'windows-1250': 'Windows-1250 (Central European)',
    'windows-1251': 'Windows-1251 (Cyrillic)',
    'windows-1253': 'Windows-1253 (Greek)',
    'windows-1254': 'Windows-1254 (Turkish)',
    'windows-1255': 'Windows-1255 (Hebrew)',
    'windows-1256': 'Windows-1256 (Arabic)',
    'windows-1257': 'Windows-1257 (Baltic)',
    'windows-1258': 'Windows-1258 (Vietnamese)',
    'windows-874': 'Windows-874 (Thai)',
    'iso-8859-1': 'ISO-8859-1 (Western)',
    'iso-8859-2': 'ISO-8859-2 (Central European)',
    'iso-8859-3': 'ISO-8859-3 (South European)',
    'iso-8859-4': 'ISO-8859-4 (North European)',
    'iso-8859-5': 'ISO-8859-5 (Cyrillic)',
    'iso-8859-6': 'ISO-8859-6 (Arabic)',
    'iso-8859-7': 'ISO-8859-7 (Greek)',
    'iso-8859-8': 'ISO-8859-8 (Hebrew)',
    'iso-8859-9': 'ISO-8859-9 (Turkish)',
    'iso-8859-10': 'ISO-8859-10 (Nordic)',
    'iso-8859-11': 'ISO-8859-11 (Thai)',
    'iso-8859-13': 'ISO-8859-13 (Baltic)',
    'iso-8859-14': 'ISO-8859-14 (Celtic)',
    'iso-8859-15': 'ISO-8859-15 (Western, with €)',
    'iso-8859-16': 'ISO-8859-16 (Romanian)',
    macintosh: 'Mac Roman',
    'koi8-r': 'KOI8-R (Russian)',
    'koi8-u': 'KOI8-U (Ukrainian)',
    cp437: 'DOS 437 (US)',
    cp850: 'DOS 850 (Western)',
    cp852: 'DOS 852 (Central European)',
    cp866: 'DOS 866 (Cyrillic)',
  }),
  ...family('multi-byte', {
    shift_jis: 'Shift-JIS (Japanese)',
    'euc-jp': 'EUC-JP (Japanese)',
    gb18030: 'GB18030 (Simplified Chinese)',
    big5: 'Big5 (Traditional Chinese)',
    'euc-kr': 'EUC-KR (Korean)',
  }),
];

const ALIASES = new Map(
  Object.entries({
    ansi: 'windows1252',
    latin1: 'iso88591',
    latin2: 'iso88592',
    latin9: 'iso885915',
    unicode: 'utf16le',
    utf16: 'utf16le',
    bigendianunicode: 'utf16be',
    utf32: 'utf32le',
    macroman: 'macintosh',
    cp932: 'shiftjis',
    sjis: 'shiftjis',
    windows31j: 'shiftjis',
    gbk: 'gb18030',
    gb2312: 'gb18030',
    cp936: 'gb18030',
    cp949: 'euckr',
    cp950: 'big5',
    ascii: 'utf8',
  }),
);

function squeeze(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** After a code page's name: lines that are valid UTF-8 are read as that. */
export const AND_UTF8 = '+utf-8';

/** The single-byte part of a name such as `windows-1252+utf-8`. */
export function codePageOf(name: string): Encoding | undefined {
  const page = name.toLowerCase().endsWith(AND_UTF8)
    ? findEncoding(name.slice(0, -AND_UTF8.length))
    : undefined;
  return page?.family === 'single-byte' ? page : undefined;
}

/** Accepts the usual spellings: `UTF8`, `cp1252`, `latin1`, `IBM850`. */
export function findEncoding(name: string): Encoding | undefined {
  const page = codePageOf(name);
  if (page)
    return {
      id: page.id + AND_UTF8,
      label: `${page.label.replace(/ \(.*/, '')} and UTF-8 (mixed)`,
      family: 'multi-byte',
    };
  const key = squeeze(name)
    .replace(/^(?:cp|win)?(125\d|874)$/, 'windows$1')
    .replace(/^(?:ibm)?(437|85[02]|866)$/, 'cp$1');
  const wanted = ALIASES.get(key) ?? key;
  return ENCODINGS.find(({ id }) => squeeze(id) === wanted);
}

export function encodingLabel(id: string): string {
  return findEncoding(id)?.label ?? id;
}

export function isTranscoded(id: string): boolean {
  const kind = findEncoding(id)?.family;
  return kind === 'unicode' || kind === 'multi-byte';
}
