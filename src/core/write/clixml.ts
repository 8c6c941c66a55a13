import { type Cell, type ColumnType, isDateType, isIntegerType, textOf } from '../base/table';
import { cellRefusal, type OutputFormat, type PrintContext } from './format';
import { escapeMarkup, escapeUnits } from './markup';

const ESCAPED = /[^ -~\u00a0-\ud7ff\ue000-\ufffd]|_(?=[xX])/g;
const RESERVED_NAMES = ['psobject', 'psbase', 'psadapted', 'psextended', 'pstypenames'];
const BASE_TYPES = ['System.Management.Automation.PSCustomObject', 'System.Object'];
const DECIMAL_DIGITS = 28;

function escaped(text: string): string {
  return escapeMarkup(escapeUnits(text, ESCAPED));
}

function fitsBits(value: string, bits: number): boolean {
  return value.length < 10 || BigInt.asIntN(bits, BigInt(value)) === BigInt(value);
}

/** A value that its .NET type could not hold whole is written as a string. */
function tagOf(cell: Cell, type: ColumnType): string {
  if (typeof cell !== 'string') return 'S';
  if (type === 'boolean') return 'B';
  if (type === 'float') return 'Db';
  if (isDateType(type)) return /\.\d{8}/.test(cell) ? 'S' : 'DT';
  if (isIntegerType(type) && fitsBits(cell, 64))
    return type !== 'int64' && fitsBits(cell, 32) ? 'I32' : 'I64';
  const isDecimal = type === 'decimal' || type === 'integer';
  return isDecimal && cell.replace(/\D/g, '').length <= DECIMAL_DIGITS ? 'D' : 'S';
}

function checkNames(context: PrintContext): void {
  const seen = new Set<string>();
  context.columns.forEach(({ name }, at) => {
    const key = name.toLowerCase();
    if (RESERVED_NAMES.includes(key))
      throw cellRefusal(context, undefined, at, 'is reserved in PowerShell. Rename the column.');
    if (seen.has(key)) {
      throw cellRefusal(
        context,
        undefined,
        at,
        'differs from another only in case, which PowerShell refuses. Rename one of them.',
      );
    }
    seen.add(key);
  });
}

export const clixml: OutputFormat = {
  label: 'CLIXML',
  extension: 'clixml',
  mimeType: 'application/xml',
  options: ['newline', 'typeName'],
  hasIndependentRows: false,
  printer(context) {
    checkNames(context);
    const { columns, newline, settings } = context;
    const properties = columns.map(({ name, type }) => ({ name: escaped(name), type }));
    const types = [...(settings.typeName ? [settings.typeName] : []), ...BASE_TYPES];
    const typeList = `<TN RefId="0">${types.map((type) => `<T>${escaped(type)}</T>`).join('')}</TN>`;
    let objects = 0;
    return {
      head: `<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">${newline}`,
      row({ cells }) {
        const members = properties.map(({ name, type }, at) => {
          const cell = cells[at] ?? '';
          if (cell === '') return `      <Nil N="${name}" />`;
          const tag = tagOf(cell, type);
          const text =
            tag === 'DT' && textOf(cell).length === 10 ? `${textOf(cell)}T00:00:00` : textOf(cell);
          return `      <${tag} N="${name}">${escaped(text)}</${tag}>`;
        });
        const typeLine = `    ${objects === 0 ? typeList : '<TNRef RefId="0" />'}`;
        return [
          `  <Obj RefId="${objects++}">`,
          typeLine,
          '    <MS>',
          ...members,
          '    </MS>',
          '  </Obj>',
          '',
        ].join(newline);
      },
      tail: () => `</Objs>${newline}`,
    };
  },
};
