import { LIMITS } from '../base/limits';
import type { Source } from '../base/ports';
import { Refusal } from '../base/refusal';
import type { FileReasoning } from '../plan/reasoning';
import { InputFile } from '../read/input-file';
import type { ReadSettings } from '../read/settings';
import { readSettingsText } from '../recipe/json-file';
import { emptyRecipe } from '../recipe/recipe';
import { type Template, templateOf, templateOfSchema } from '../recipe/template';
import type { Environment } from './environment';
import { Job } from './job';

/** Enough to get past a byte-order mark and blank lines. */
const HEAD_BYTES = 64;

/** The keys and values of a file that is one JSON object. */
async function objectIn(source: Source): Promise<Record<string, unknown> | undefined> {
  const head = await source.read(0, Math.min(source.size, HEAD_BYTES));
  if (source.size > LIMITS.settingsBytes || !head.includes('{'.charCodeAt(0))) return undefined;
  const text = await readSettingsText(source);
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

async function fromExample(file: InputFile, environment: Environment): Promise<Template> {
  async function inspect(read: ReadSettings): Promise<FileReasoning | undefined> {
    const recipe = { ...emptyRecipe(), read };
    const sideFile = (): Promise<InputFile> => Promise.resolve(file);
    const job = await Job.open({ files: [file], recipe, environment, sideFile });
    return (await job.preview()).reasoning.files[0];
  }
  let own = await inspect({});
  // That it is given as a template is the evidence that its first line names the columns.
  const first = own?.inspection.firstLines.find(({ text }) => text.trim() !== '');
  if (first && !own?.inspection.reading.layout.header) own = await inspect({ header: first.line });
  return templateOf(own?.header.spellings ?? [], (at) => ({
    type: own?.guesses[at]?.isEmpty === false ? own.guesses[at].type : undefined,
    values: own?.inspection.glimpses[at] ?? [],
  }));
}

/** From a Table Schema, or from the start of a table of any size and format. */
export async function readTemplate(source: Source, environment: Environment): Promise<Template> {
  const file = new InputFile(source, environment.scratch);
  try {
    const json = (await objectIn(source)) ?? {};
    if (['fields', 'schema', 'resources'].some((key) => key in json))
      return templateOfSchema(JSON.stringify(json));
    return await fromExample(file, environment);
  } catch (error) {
    throw error instanceof Refusal ? error.within(source.name) : error;
  } finally {
    await file.close();
  }
}
