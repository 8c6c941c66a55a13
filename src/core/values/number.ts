/** Numbers as text. No value here passes through a JS number. */

export type DecimalMark = '.' | ',';

export interface NumberParts {
  negative: boolean;
  /** How its sign is written, with # for the digits. */
  sign: SignForm;
  /** Digits with their decimal mark and grouping, as written. */
  body: string;
  /** As written, such as `E-3`, or empty. */
  exponent: string;
  currency: string;
  percent: boolean;
}

// Codes that are also common words (ALL, TOP, CUP) are left out: "TOP 10" is no amount.
const CURRENCY_CODES =
  'AED|ARS|AUD|BGN|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|' +
  'KRW|MXN|MYR|NGN|NOK|NZD|PHP|PKR|PLN|RMB|RON|RSD|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR';
/** Japanese and Korean code pages show this byte as ¥ and ₩. */
export const BACKSLASH_CURRENCY = '\\';
const CURRENCY = new RegExp(
  `(?:US|AU|CA|NZ|HK|NT|MX|[RACS])\\$|\\p{Sc}|${CURRENCY_CODES}|S?Fr\\.|Rs\\.?|kr\\.?|zł|Kč|Ft|lei|руб\\.?|円|元|원|\\\\(?=-?#)`,
  'u',
);
const PLAIN = /^-?\d+$/;
const PARTS = /^(\D{0,8})(\d(?:[\d.,'’ \u00a0\u202f\u2009]*\d)?)([eE][+\-−]?\d{1,3})?(\D{0,8})$/;
/** What may stand around the digits (#). `#,-` is a price without cents. */
const SIGN_FORMS = ['#', '+#', '-#', '#+', '#-', '(#)', '#,-', '#.-'] as const;
export type SignForm = (typeof SIGN_FORMS)[number];

/** The Accounting format writes zero as the currency and a dash: `$-`, `- €`. */
function accountingZero(text: string): NumberParts | undefined {
  const currency = CURRENCY.exec(text)?.[0];
  // A code and a dash, as in "EUR-", is more often the start of a name.
  if (currency === undefined || /^[A-Z]+-$/.test(text)) return undefined;
  return /^\s*-\s*$/.test(text.replace(currency, ''))
    ? { negative: false, sign: '#', body: '0', exponent: '', currency, percent: false }
    : undefined;
}

export function splitNumber(text: string): NumberParts | undefined {
  if (PLAIN.test(text)) {
    const negative = text.startsWith('-');
    const body = negative ? text.slice(1) : text;
    return {
      negative,
      sign: negative ? '-#' : '#',
      body,
      exponent: '',
      currency: '',
      percent: false,
    };
  }
  const match = PARTS.exec(/[０-９]/.test(text) ? text.normalize('NFKC') : text);
  if (!match) return text.includes('-') ? accountingZero(text) : undefined;
  const [, prefix = '', digits = '', power = '', suffix = ''] = match;
  const exponent = power.replace('−', '-');
  if (suffix === '' && (prefix === '' || prefix === '-')) {
    const negative = prefix === '-';
    return {
      negative,
      sign: negative ? '-#' : '#',
      body: digits,
      exponent,
      currency: '',
      percent: false,
    };
  }
  if (prefix.includes('#')) return undefined;
  // "EUR-12" is a ticket or a part more often than an amount.
  if (/^[A-Za-z]+-$/.test(prefix) && PLAIN.test(digits)) return undefined;
  // An apostrophe before a minus keeps a spreadsheet from taking the cell for a formula.
  let form = `${prefix.replace(/^'(?=-)/, '')}#${suffix}`;
  const currency = CURRENCY.exec(form)?.[0] ?? '';
  const percent = form.includes('%');
  form = form.replace(currency, '');
  const bareFraction = /([.,])#/.exec(form)?.[1];
  form = form.replace(/[.,]#/, '#').replace(/\s/g, '').replace(/#%|%#/, '#').replace(/[−–]/, '-');
  const sign = SIGN_FORMS.find((own) => own === form);
  if (sign === undefined) return undefined;
  const body = bareFraction ? `0${bareFraction}${digits}` : digits;
  const negative = sign === '-#' || sign === '#-' || sign === '(#)';
  return { negative, sign, body, exponent, currency, percent };
}

/** A number of twelve digits or more as Excel shows it in a column of usual width. */
export function isRoundedCode(text: string): boolean {
  return /^\d(?:[.,]\d{1,5})?E\+(?:1[1-9]|2\d)$/.test(text);
}

const DIGITS = /^\d+$/;
const THOUSANDS = /^[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*$/;
const LAKHS = /^[1-9]\d?(?:,\d{2})+,\d{3}$/;

export const GROUP_MARKS = ['.', ',', ' ', "'", ''] as const;
export type GroupMark = (typeof GROUP_MARKS)[number];

/**
 * The unsigned canonical digits, if `body` is a number with this decimal mark.
 * Without `group`, any one group mark is accepted. Group positions must be valid.
 */
export function readBody(
  body: string,
  decimal: DecimalMark,
  group?: GroupMark,
): string | undefined {
  const at = body.indexOf(decimal);
  let whole = at < 0 ? body : body.slice(0, at);
  const fraction = at < 0 ? '' : body.slice(at + 1);
  if (at >= 0 && !DIGITS.test(fraction)) return undefined;
  if (!DIGITS.test(whole)) {
    const plainMarks = whole.replace(/\s/g, ' ').replaceAll('’', "'");
    if (!THOUSANDS.test(plainMarks) && !LAKHS.test(plainMarks)) return undefined;
    if (group !== undefined && (group === '' || !plainMarks.includes(group))) return undefined;
    whole = whole.replace(/\D/g, '');
  } else if (whole.length > 1 && whole.startsWith('0')) {
    whole = whole.replace(/^0+(?=\d)/, '');
  }
  return at < 0 ? whole : `${whole}.${fraction}`;
}

/** Writes a canonical number with a culture's marks. */
export function formatNumber(value: string, decimal: DecimalMark, group = ''): string {
  const grouped = group
    ? value.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, '_'))
    : value;
  return grouped.replace('.', decimal).replaceAll('_', group);
}
