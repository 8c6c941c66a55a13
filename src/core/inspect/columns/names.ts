import { foldCase } from '../../values/text';

/** What a column's name suggests. It tips a close decision, and never overrules the cells. */
export type NameHint = 'date' | 'amount' | 'code';

/** Long stems count anywhere in a name, and short ones only as words. */
const HINTS: [NameHint, RegExp][] = [
  [
    'code',
    /phone|telefo|mobil|movil|celular|телефон|barcode|postcode|postal|tracking|serial|\b(?:tel|tlf|fax|gsm|ean|gtin|upc|isbn|imei|iban|sku|id|no|nr|zip|plz|psc|code|kod|account|konto|card|ref|dni|cpf|nif|rut|ssn)\d*\b|number(?! of)|nummer|numero(?! d)|version|cedula|電話|电话|番号|전화|번호/,
  ],
  [
    'date',
    /(?<!candi|up|man|vali|soli|ommo)date|datum|dato\b|fecha|tarih|tanggal|paiva|buchungstag|valuta|geburtstag|birthday|timestamp|дата|ημερομηνια|\b(?:data|day|tag|dag|dia|jour|dt|dob|pvm|ymd|yyyymmdd)\b|dat\b|日$|日付|日期|年月日|일자|날짜|일$/,
  ],
  [
    'amount',
    /amount|balance|total|price|cost|debit|credit|profit|revenue|income|quantity|value|betrag|saldo|umsatz|summe|preis|menge|wert|bestand|bedrag|montant|solde|prix|import[eo]|valor|precio|kwota|belopp|castka|tutar|сумма|остаток|\b(?:qty|amt|net|sum|fee|tax)s?\b|金|残高|額|额|금액|잔액/,
  ],
];

export function hintOf(name: string): NameHint | undefined {
  const words = foldCase(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .normalize('NFC')
    .replaceAll('_', ' ')
    .trim();
  return HINTS.find(([, pattern]) => pattern.test(words))?.[0];
}
