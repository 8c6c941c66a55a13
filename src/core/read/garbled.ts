import { codecFor } from './codec';

/** UTF-8 that an earlier tool read as Windows-1252 and saved again: `MÃ¼ller`. */

/** Windows passes its five undefined bytes through as C1 controls, so they are kept here. */
const BYTES_80_TO_9F = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const TAIL = `[\\u0080-\\u00bf${BYTES_80_TO_9F}]`;
const GARBLED = new RegExp(`[Â-ÅÈÎ-Ñ×-Ù]${TAIL}|[à-ï]${TAIL}{2}|ð${TAIL}{3}`, 'g');

export function mendGarbled(text: string): string {
  return text.replace(GARBLED, (run) => {
    const bytes = Uint8Array.from(run, (character) => {
      const index = BYTES_80_TO_9F.indexOf(character);
      return index < 0 ? character.charCodeAt(0) : 0x80 + index;
    });
    return codecFor('utf-8').decode(bytes) ?? run;
  });
}

/** A garbled word from the text, if there is one. */
export function findGarbled(text: string): string | undefined {
  return text.split(/[ \t\r\n,;|"]+/).find((word) => {
    // Only these leads are sure: „Å“ and "café »" are ordinary text.
    const isTelling = /[ÂÃ]|â[€‚„]|(?:[ÐÑÎÏ×ØÙ].){2}|[ÄÅ].[a-z]|(?:[ã-í]..){2}/.test(word);
    return isTelling && mendGarbled(word) !== word;
  });
}
