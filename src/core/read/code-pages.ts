import { createSinglebyteDecoder } from '@exodus/bytes/single-byte.js';

export const REPLACEMENT = '\ufffd';

/** The DOS pages are not in the Encoding Standard, so no decoder library for browsers has them. */
const DOS_PAGES: Record<string, string> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index);

/**
 * The characters of bytes 0x80 to 0xFF, with U+FFFD for a byte that the page does not define.
 * C1 controls count as undefined: in a table they are always a sign of the wrong page.
 */
export function upperHalf(encoding: string): string {
  const half =
    DOS_PAGES[encoding] ??
    createSinglebyteDecoder(encoding === 'cp866' ? 'ibm866' : encoding, true)(HIGH_BYTES);
  return half.replace(/[\u0080-\u009f]/g, REPLACEMENT);
}
