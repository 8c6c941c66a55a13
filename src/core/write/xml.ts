import { textOf } from '../base/table';
import type { OutputFormat } from './format';
import { escapeUnits, XML_DECLARATION, xmlText } from './markup';

/** Letters that every edition of XML 1.0, and so every parser, allows in a name. */
const LETTERS = 'A-Za-zÀ-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώЁА-яёぁ-ゔァ-ヺ一-龥가-힣';
const NOT_IN_NAME = new RegExp(`^[^${LETTERS}_]|[^${LETTERS}_\\d.-]|_(?=x[\\da-fA-F]{4})`, 'g');

export const xml: OutputFormat = {
  label: 'XML',
  extension: 'xml',
  mimeType: 'application/xml',
  options: ['newline'],
  hasIndependentRows: true,
  printer({ columns, newline }) {
    const tags = columns.map(({ name }) => escapeUnits(name, NOT_IN_NAME));
    const element = (tag: string, text: string): string =>
      text === '' ? `<${tag}/>` : `<${tag}>${xmlText(text)}</${tag}>`;
    return {
      head: `${XML_DECLARATION}${newline}<rows>${newline}`,
      row: ({ cells }) =>
        `  <row>${tags.map((tag, at) => element(tag, textOf(cells[at]))).join('')}</row>${newline}`,
      tail: () => `</rows>${newline}`,
    };
  },
};
