/** Escaping that the XML formats share. */

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"\r]/g, (character) => ENTITIES[character] ?? character);
}

/** Writes each UTF-16 unit of what the pattern matches as `_xHHHH_`, the way .NET and Excel do. */
export function escapeUnits(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) =>
    match.replace(
      /[^]/g,
      (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    ),
  );
}

/** What XML 1.0 cannot hold even as a reference, and an underscore that would read as an escape. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4})/gu;

export function xmlText(text: string): string {
  return escapeMarkup(escapeUnits(text, NOT_XML));
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
