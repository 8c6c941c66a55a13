import { quoted } from '../../base/phrases';
import { share, Share } from '../../inspect/statistics';
import { freeNames } from '../../steps/names';
import { type DecimalMark, readBody, splitNumber } from '../../values/number';
import { splitQuantity } from '../../values/quantity';
import { isNullWord } from '../../values/text';
import type { Suggester } from '../sight';

/** A number and any other word, as in "3 Elm Street" or "5th", is no quantity. */
const UNITS = new Set(
  `mg g kg t oz lb lbs mm cm m km in ft yd mi m2 m² m3 m³ ha sqft ml cl dl l gal
   ms sec min mins h hr hrs hours day days week weeks month months year years yrs
   km/h mph m/s rpm hz khz mhz ghz w kw mw kwh mwh mah v mv ma kcal kj hp ps cc bar psi hpa
   °c °f kb mb gb tb kib mib gib pc pcs stk stück units ppm db`.split(/\s+/),
);

/** The mark under which all these are numbers, if only one is or the file has shown it. */
function markOf(
  bodies: readonly string[],
  known: DecimalMark | undefined,
): DecimalMark | undefined {
  const fitting = (['.', ','] as const).filter((mark) =>
    bodies.every((body) => readBody(body, mark)),
  );
  return fitting.length === 1 ? fitting[0] : known;
}

/** Numbers that carry their unit, or that come in several currencies. */
export const units: Suggester = ({ columns, decimal }) => {
  for (const { name, type, texts, values } of columns) {
    const filled = type === 'text' ? values.filter((value) => !isNullWord(value)) : [];
    const quantityIn = (text: string) => {
      const { number = '', unit = '' } = splitQuantity(text) ?? {};
      const parts = splitNumber(number);
      // A word before a number labels it, as in "Day 1", and a lone capital is a code or a direction.
      const isKnown =
        UNITS.has(unit.toLowerCase().replace(/\.$/, '')) &&
        text.endsWith(unit) &&
        !/^[A-Z]$/.test(unit);
      return parts && (parts.currency !== '' || isKnown) ? parts : undefined;
    };
    if (new Set(filled).size < 2 || share(filled, (text) => !!quantityIn(text)) < Share.allButSlips)
      continue;
    const quantities = filled.flatMap((text) => quantityIn(text) ?? []);
    const currencies = new Set(quantities.map(({ currency }) => currency));
    // One currency alone is left as text only while a question is open.
    if (currencies.size === 1 && !currencies.has('')) continue;
    const noun = currencies.has('') ? 'unit' : 'currency';
    const into = [name, ...freeNames(columns, `${name} ${noun}`)];
    const mark = markOf(
      quantities.map(({ body }) => body),
      decimal,
    );
    return {
      text: `Split the ${noun} off ${quoted(name)}, so that it holds numbers.`,
      action: `Split off the ${noun}`,
      recipe: { steps: [{ kind: 'splitUnit', column: name, into, decimal: mark }] },
      row: texts.findIndex(quantityIn),
      before: [name],
      after: into,
    };
  }
  return undefined;
};
