import { listOf, quoted } from '../../base/phrases';
import { share, Share } from '../../inspect/statistics';
import { holdsForMost, lookOf } from '../../recipe/match/look';
import { senseOf } from '../../recipe/match/meanings';
import { caseFormula } from '../../steps/expression/case-formulas';
import type { Suggester } from '../sight';

/** Shorter ones are initials. */
const WORD = /\p{L}{3}/u;

function isInOneCase(text: string): boolean {
  return WORD.test(text) && (text === text.toUpperCase()) !== (text === text.toLowerCase());
}

/** People's names, some of which were typed in capitals or without any. */
export const nameCase: Suggester = ({ columns }) => {
  // "Name" alone may be that of a product or a gene.
  const isOfPeople = columns.some((column) => ['email', 'phone'].includes(lookOf(column) ?? ''));
  const found = columns.filter(({ name, type, values, isUsed }) => {
    const sense = senseOf(name);
    const id = isUsed && sense?.isWhole && type === 'text' ? sense.id : undefined;
    const areFull =
      id === 'fullName' && isOfPeople && holdsForMost(values, (own) => own.includes(' '));
    const odd = values.filter(isInOneCase);
    // Capitals throughout are a house style, and one text again and again is a word for "none".
    const isHouseStyle = share(values, (own) => own === own.toUpperCase()) >= Share.nearlyAll;
    const areNames = new Set(odd).size > Share.half * odd.length;
    return (id === 'firstName' || id === 'lastName' || areFull) && areNames && !isHouseStyle;
  });
  const [first] = found;
  if (!first) return undefined;
  const steps = found.map(({ name }) => ({
    kind: 'compute' as const,
    name,
    expression: caseFormula(name, 'names'),
  }));
  return {
    text: `Capitalize the names in ${listOf(found.map(({ name }) => quoted(name)))} that are all in upper or lower case.`,
    action: 'Capitalize names',
    recipe: { steps },
    row: first.texts.findIndex(isInOneCase),
    before: [first.name],
  };
};
