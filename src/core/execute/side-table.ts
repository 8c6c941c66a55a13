import { plural } from '../base/phrases';
import type { ColumnType } from '../base/table';
import type { Reasoning } from '../plan/reasoning';
import type { ReadSettings } from '../read/settings';
import { emptyRecipe, type Recipe } from '../recipe/recipe';
import { parserFor } from '../steps/convert/parse';
import { findColumn } from '../steps/names';
import type { Batches, SideRequest, SideTable } from '../steps/stage';
import { findCulture } from '../values/culture';
import type { Spelling } from '../values/spelling';

/** Surveys the second file under a recipe of its own. */
export type SideReader = (recipe: Recipe) => Promise<{ reasoning: Reasoning; rows(): Batches }>;

function isRefuted(example: string | undefined, type: ColumnType, spelling: Spelling): boolean {
  return example !== undefined && typeof parserFor(type, spelling, {})(example) !== 'string';
}

/**
 * The job's decimal mark and date order, each unless the second file's own cells rule it out: a
 * German export is often matched against a table that has been cleaned already.
 */
function sharedCulture(read: ReadSettings, { files }: Reasoning): ReadSettings {
  const culture = findCulture(read.culture);
  const { decimal = culture?.decimal, dateOrder = culture?.dateOrder } = read;
  const { numberExample, dateExample } = files[0]?.culture ?? {};
  const dateSpelling = { dateOrder, dottedOrder: dateOrder };
  return {
    ...(decimal && !isRefuted(numberExample, 'decimal', { decimal }) && { decimal }),
    ...(dateOrder && !isRefuted(dateExample, 'datetime', dateSpelling) && { dateOrder }),
  };
}

/**
 * A second file is read with the job's settings on what values mean. Those on where the table is
 * and how it is encoded belong to the main file alone. The request's own settings win over both.
 */
export async function openSideTable(
  request: SideRequest,
  job: Recipe,
  readWith: SideReader,
): Promise<SideTable> {
  const { assumeDecimal, assumeDateOrder, assumeSigns, zones, firstYear, mendGarbled } = job.read;
  const answers = { assumeDecimal, assumeDateOrder, assumeSigns, zones, firstYear, mendGarbled };
  const read = { ...answers, ...request.read };
  const { reasoning: alone } = await readWith({ ...emptyRecipe(), read });
  const keepText = request.keepText ?? job.keepText;
  const key = findColumn(alone.pipeline.columns, request.key);
  // A key that the user gave a type must be converted on both sides, even where text is kept.
  const isKeyTyped = keepText && request.keyType !== 'text';
  const side = await readWith({
    ...emptyRecipe(),
    read: { ...(read.culture === undefined && sharedCulture(job.read, alone)), ...read },
    keepText,
    columns: isKeyTyped ? [{ name: key.name, type: request.keyType, onError: 'keep' }] : [],
  });
  return {
    columns: side.reasoning.pipeline.columns,
    async *rows(tools) {
      let rejected = 0;
      for await (const batch of side.rows()) {
        rejected += batch.where((exit) => exit?.fate === 'rejected').length;
        yield batch;
      }
      if (rejected === 0) return;
      const message = `${plural(rejected, 'row')} could not be read, and so cannot match. Open that file in Rinse to see why.`;
      tools.notify({ level: 'warning', file: request.file, message });
    },
  };
}
