import { quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import type { Row } from '../base/table';
import { findColumn } from '../steps/names';
import { looksLikeFormula } from '../values/text';
import { textEncoding } from './encode';
import { cellRefusal, type OutputFormat, type PrintContext, type Printer } from './format';
import { formatOptions, hasBom, OUTPUT_ENCODINGS, outputDelimiter } from './options';
import { spellerFor } from './spell';

export function inQuotes(text: string): string {
  return `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;
}

/** Matches a cell that needs quotes. Any part of a longer delimiter could join up with the next. */
export function needsQuotes(delimiter: string): RegExp {
  return new RegExp(`["\\r\\n${delimiter.replace(/[\\\]^-]/g, '\\$&')}]`);
}

export function guardFormula(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}

/** Returns a function that makes text fit the encoding, or refuses it. */
function fitter(
  context: PrintContext,
  lacks: RegExp,
): (text: string, row: Row | undefined, at: number) => string {
  const { encoding, replacement, nullWord = '', typeName = '' } = context.settings;
  const label = OUTPUT_ENCODINGS.find(({ id }) => id === encoding)?.label ?? '';
  const [lacking] =
    [outputDelimiter(context.settings), replacement, nullWord, typeName].join('').match(lacks) ??
    [];
  if (lacking)
    throw new Refusal(
      'settings',
      `${label} cannot hold the ${quoted(lacking)} in the output settings. Choose another character.`,
    );
  return (text, row, at) =>
    text.replace(lacks, (character) => {
      if (replacement !== undefined) return replacement;
      throw cellRefusal(
        context,
        row,
        at,
        `holds ${quoted(character)}, which ${label} cannot. Choose UTF-8, or a replacement for such characters.`,
      );
    });
}

function printer(context: PrintContext): Printer {
  const { columns, settings, newline } = context;
  const { quotes = 'needed', nullWord = '', guardFormulas } = settings;
  const delimiter = outputDelimiter(settings);
  const special = needsQuotes(delimiter);
  const { encode, lacks } = textEncoding(settings.encoding ?? 'utf-8');
  const fit = lacks && fitter(context, lacks);
  const chosen = new Set(
    quotes === 'columns'
      ? settings.quoteColumns?.map((name) => findColumn(columns, name).index)
      : [],
  );
  const spellers = columns.map(({ type }) => spellerFor(type, settings));
  if (special.test(nullWord)) {
    throw new Refusal(
      'settings',
      'The word for null cannot hold the delimiter, a quote or a line break.',
    );
  }

  function field(given: string, row: Row | undefined, at: number): string {
    const text = fit ? fit(given, row, at) : given;
    if (quotes === 'always' || (chosen.size > 0 && chosen.has(at))) return inQuotes(text);
    // Quotes also tell a value from the word for null.
    if (!special.test(text) && (text !== nullWord || text === '')) return text;
    if (quotes !== 'never') return inQuotes(text);
    if (text === nullWord) return text;
    throw cellRefusal(
      context,
      row,
      at,
      `holds the delimiter, a quote or a line break (${quoted(text)}), so it would corrupt a file without quotes. Quote as needed, or choose another delimiter.`,
    );
  }

  /** A lone empty cell would be a blank line, which readers skip. */
  function ended(line: string, row: Row | undefined): string {
    if (line !== '') return line + newline;
    if (quotes !== 'never') return `""${newline}`;
    throw cellRefusal(
      context,
      row,
      0,
      'is empty and alone on its line, so it would be lost without quotes. Quote as needed.',
    );
  }

  const names = columns.map(({ name, spelling }) => spelling ?? name);
  const hasHeader = columns.length > 0 && (settings.header ?? context.hasNames);
  const header = (): string =>
    names
      .map((name, at) => field(guardFormulas ? guardFormula(name) : name, undefined, at))
      .join(delimiter);
  const head = [
    hasBom(settings) ? '\ufeff' : '',
    settings.sepLine ? `sep=${delimiter}${newline}` : '',
    settings.typeName ? `#TYPE ${settings.typeName}${newline}` : '',
    hasHeader ? ended(header(), undefined) : '',
  ];
  return {
    head: columns.length > 0 ? head.join('') : '',
    row(row) {
      let line = '';
      for (let at = 0; at < columns.length; at++) {
        const cell = row.cells[at] ?? '';
        if (at > 0) line += delimiter;
        if (cell === '') {
          line += nullWord;
        } else if (typeof cell === 'string' && columns[at]?.type !== 'text') {
          line += field(spellers[at]?.(cell) ?? cell, row, at);
        } else {
          const text = typeof cell === 'string' ? cell : cell.text;
          line += field(guardFormulas ? guardFormula(text) : text, row, at);
        }
      }
      return ended(line, row);
    },
    tail: () => '',
    encode,
    notes:
      hasHeader && names[0]?.startsWith('#')
        ? [
            "The first column's name starts with #, so PowerShell's Import-Csv would skip the header; rename it for PowerShell",
          ]
        : [],
  };
}

export const csv: OutputFormat = {
  label: 'CSV',
  extension: 'csv',
  mimeType: 'text/csv',
  options: formatOptions.keyof().options,
  hasIndependentRows: true,
  printer,
};
