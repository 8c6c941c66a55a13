import { listOf } from '../../core/base/phrases';
import { stemOf } from '../../core/write/output-name';
import { recipeToSave, type Summary } from '../../core/explain/summary';
import { readSettingsText } from '../../core/recipe/json-file';
import { emptyRecipe, formatRecipe } from '../../core/recipe/recipe';
import { toTableSchema } from '../../core/recipe/table-schema-export';
import { applyTableSchema } from '../../core/recipe/table-schema-import';
import { fileSource } from '../../worker/file-source';
import { pickFile, saveFile } from '../controls/files';
import { Popover } from '../controls/Popover';
import { useSession } from '../session/context';
import { columnsOf } from '../session/edits';
import type { Session } from '../session/session';

function withSummary(session: Session, work: (summary: Summary, stem: string) => void): void {
  const { snapshot, recipe, files } = session.state;
  if (snapshot)
    work(
      { ...snapshot.summary, columns: columnsOf(session.state) },
      recipe.name ?? stemOf(files[0]?.name ?? ''),
    );
}

function downloadRecipe(session: Session): void {
  withSummary(session, (summary, stem) =>
    saveFile(`${stem}.recipe.json`, formatRecipe(recipeToSave(session.state.recipe, summary))),
  );
}

function exportSchema(session: Session): void {
  withSummary(session, ({ mapped }, stem) => {
    const { text, unsupported } = toTableSchema(session.state.recipe, mapped);
    saveFile(`${stem}.schema.json`, text);
    if (unsupported.length > 0)
      session.say(
        'warning',
        `A Table Schema cannot hold these, so only the recipe has them: ${listOf(unsupported, 10)}.`,
      );
  });
}

async function importSchema(session: Session, file: File): Promise<void> {
  const { recipe, unsupported } = await applyTableSchema(
    session.state.recipe,
    await readSettingsText(fileSource(file)),
    session.state.files.map(({ name }) => name),
  );
  session.change(() => recipe);
  if (unsupported.length > 0)
    session.say(
      'warning',
      `These parts of the schema are not supported, and are not checked: ${listOf(unsupported, 10)}.`,
    );
}

export function RecipeMenu() {
  const session = useSession();
  return (
    <Popover label="Recipe" title="Recipe" isMenu>
      <p className="muted">A recipe holds your settings, to repeat them on the next file.</p>
      <button onClick={() => session.navigation.set({ dialog: 'saveRecipe' })}>
        Save in this browser…
      </button>
      <button onClick={() => session.navigation.set({ dialog: 'recipes' })}>Saved recipes…</button>
      <hr />
      <button onClick={() => downloadRecipe(session)}>Save as a file</button>
      <button onClick={() => pickFile((file) => void session.loadRecipe(file))}>
        Open a recipe file…
      </button>
      <hr />
      <button
        onClick={() => pickFile((file) => void session.attempt(() => importSchema(session, file)))}
      >
        Import a Table Schema…
      </button>
      <button onClick={() => exportSchema(session)}>Export a Table Schema</button>
      <hr />
      <button onClick={() => session.change(emptyRecipe)}>Reset all settings</button>
    </Popover>
  );
}
