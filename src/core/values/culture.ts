import type { DateOrder } from './date';
import type { DecimalMark } from './number';

export interface Culture {
  name: string;
  label: string;
  decimal: DecimalMark;
  /** Windows' list separator, which Excel and `Export-Csv -UseCulture` take as the delimiter. */
  delimiter: ',' | ';';
  dateOrder: DateOrder;
  datePattern: string;
}

// A fixed table, not Intl: the same recipe must give the same bytes on every machine.
const TABLE: [name: string, label: string, decimal: DecimalMark, date: string, delimiter?: ';'][] =
  [
    ['invariant', 'Invariant', '.', 'MM/dd/yyyy'],
    ['zh-CN', 'Chinese (China)', '.', 'yyyy/M/d'],
    ['zh-TW', 'Chinese (Taiwan)', '.', 'yyyy/M/d'],
    ['cs-CZ', 'Czech', ',', 'dd.MM.yyyy'],
    ['da-DK', 'Danish', ',', 'dd-MM-yyyy'],
    ['nl-NL', 'Dutch (Netherlands)', ',', 'd-M-yyyy'],
    ['nl-BE', 'Dutch (Belgium)', ',', 'd/MM/yyyy'],
    ['en-US', 'English (United States)', '.', 'M/d/yyyy'],
    ['en-GB', 'English (United Kingdom)', '.', 'dd/MM/yyyy'],
    ['en-AU', 'English (Australia)', '.', 'd/MM/yyyy'],
    ['en-CA', 'English (Canada)', '.', 'yyyy-MM-dd'],
    ['en-IE', 'English (Ireland)', '.', 'dd/MM/yyyy'],
    ['en-IN', 'English (India)', '.', 'dd-MM-yyyy'],
    ['fi-FI', 'Finnish', ',', 'd.M.yyyy'],
    ['fr-FR', 'French (France)', ',', 'dd/MM/yyyy'],
    ['fr-BE', 'French (Belgium)', ',', 'dd/MM/yyyy'],
    ['fr-CA', 'French (Canada)', ',', 'yyyy-MM-dd'],
    ['de-DE', 'German (Germany)', ',', 'dd.MM.yyyy'],
    ['de-AT', 'German (Austria)', ',', 'dd.MM.yyyy'],
    ['de-CH', 'German (Switzerland)', '.', 'dd.MM.yyyy', ';'],
    ['el-GR', 'Greek', ',', 'd/M/yyyy'],
    ['he-IL', 'Hebrew', '.', 'dd/MM/yyyy'],
    ['hu-HU', 'Hungarian', ',', 'yyyy. MM. dd.'],
    ['id-ID', 'Indonesian', ',', 'dd/MM/yyyy'],
    ['it-IT', 'Italian', ',', 'dd/MM/yyyy'],
    ['ja-JP', 'Japanese', '.', 'yyyy/MM/dd'],
    ['ko-KR', 'Korean', '.', 'yyyy-MM-dd'],
    ['nb-NO', 'Norwegian', ',', 'dd.MM.yyyy'],
    ['pl-PL', 'Polish', ',', 'dd.MM.yyyy'],
    ['pt-BR', 'Portuguese (Brazil)', ',', 'dd/MM/yyyy'],
    ['pt-PT', 'Portuguese (Portugal)', ',', 'dd/MM/yyyy'],
    ['ro-RO', 'Romanian', ',', 'dd.MM.yyyy'],
    ['ru-RU', 'Russian', ',', 'dd.MM.yyyy'],
    ['sk-SK', 'Slovak', ',', 'd. M. yyyy'],
    ['es-ES', 'Spanish (Spain)', ',', 'dd/MM/yyyy'],
    ['es-MX', 'Spanish (Mexico)', '.', 'dd/MM/yyyy'],
    ['sv-SE', 'Swedish', ',', 'yyyy-MM-dd'],
    ['tr-TR', 'Turkish', ',', 'd.MM.yyyy'],
    ['uk-UA', 'Ukrainian', ',', 'dd.MM.yyyy'],
  ];

function orderOf(datePattern: string): DateOrder {
  if (datePattern.startsWith('y')) return 'YMD';
  return datePattern.startsWith('M') ? 'MDY' : 'DMY';
}

export const CULTURES: readonly Culture[] = TABLE.map(
  ([name, label, decimal, datePattern, delimiter]) => ({
    name,
    label,
    decimal,
    delimiter: delimiter ?? (decimal === ',' ? ';' : ','),
    dateOrder: orderOf(datePattern),
    datePattern,
  }),
);

export function findCulture(name: string | undefined): Culture | undefined {
  const wanted = name?.toLowerCase().replace('_', '-');
  return CULTURES.find((culture) => culture.name.toLowerCase() === wanted);
}
