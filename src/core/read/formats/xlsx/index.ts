import type { Content } from '../../content';
import type { InputFormat, OpenFormat, Opening, SourceChoices } from '../format';
import { isZip, listZip } from '../packing/zip';
import { chooseSheets, type Glance, glanceAt } from './choose-sheets';
import { isOfficePackage, readWorkbook, type Sheet, type Workbook } from './package';
import { SharedStrings } from './shared-strings';
import { sheetText } from './sheet-text';
import { readStyles } from './styles';

async function openWorkbook(workbook: Workbook, opening: Opening): Promise<OpenFormat> {
  const { sheets, dateSystem } = workbook;
  const stringFile = opening.keep(await opening.scratch.create());
  const context = {
    dateSystem,
    styles: await readStyles(workbook.styles),
    strings: await SharedStrings.read(workbook.strings, stringFile),
  };
  const known = new Map<Sheet, Glance>();
  const texts = new Map<Sheet, Promise<Content>>();

  async function glance(some: readonly Sheet[]): Promise<Glance[]> {
    const glances: Glance[] = [];
    for (const sheet of some) {
      const own = known.get(sheet) ?? (await glanceAt(sheet, context));
      known.set(sheet, own);
      glances.push(own);
    }
    return glances;
  }

  const chosenBy = ({ sheet }: SourceChoices): Promise<Sheet[]> =>
    chooseSheets(sheets, [sheet ?? []].flat(), glance);
  const namesOf = (some: readonly Sheet[]): string[] => some.map(({ name }) => name);

  return {
    sheetsFor: async (choices) => namesOf(await chosenBy(choices)),
    async convert(choices, name) {
      const chosen = await chosenBy(choices);
      const sheet = chosen.find((own) => own.name === name) ?? chosen[0];
      if (!sheet) throw new Error('no sheet was chosen');
      const text = texts.get(sheet) ?? sheetText(sheet, context, opening);
      texts.set(sheet, text);
      return {
        text: await text,
        sheets: namesOf(sheets),
        sheet: sheet.name,
        readSheets: namesOf(chosen),
      };
    },
  };
}

export const xlsx: InputFormat = {
  id: 'xlsx',
  label: 'Excel workbook',

  async open(head, opening) {
    if (!isZip(head)) return undefined;
    const { content, allowance } = opening;
    const entries = await listZip(content);
    if (!isOfficePackage(entries)) return undefined;
    return openWorkbook(await readWorkbook(content, entries, allowance), opening);
  },
};
