import { useId, useState } from 'react';
import { quoted } from '../../core/base/phrases';
import { stemOf } from '../../core/write/output-name';
import { recipeToSave } from '../../core/explain/summary';
import { formatRecipe, parseRecipe, withoutCellData } from '../../core/recipe/recipe';
import { Dialog } from '../controls/Dialog';
import { CheckField, Field } from '../controls/fields';
import { saveFile } from '../controls/files';
import { IconButton } from '../controls/Icon';
import { forgetRecipe, storedRecipes, storeRecipe } from '../session/browser-store';
import { useSession, useSessionState, useSummary } from '../session/context';

export function SaveRecipeDialog({ onClose }: { onClose: () => void }) {
  const id = useId();
  const session = useSession();
  const summary = useSummary();
  const recipe = useSessionState('recipe');
  const [text, setText] = useState(recipe.name ?? stemOf(summary.files[0]?.name ?? ''));
  const [keepsEdits, setKeepsEdits] = useState<boolean>();
  const name = text.trim();

  function save(): void {
    const saved = { ...recipeToSave(recipe, summary), name };
    if (storeRecipe(name, formatRecipe(keepsEdits ? saved : withoutCellData(saved)))) {
      session.say(
        'success',
        `Saved ${quoted(name)}. Rinse will offer it for files with these columns.`,
      );
    } else {
      session.say('error', 'This browser would not store the recipe. Save it as a file instead.');
    }
  }
  const isTaken = storedRecipes().some((stored) => stored.name === name);
  return (
    <Dialog
      title="Save the recipe in this browser"
      onClose={onClose}
      action={{ label: isTaken ? 'Replace' : 'Save', run: save, disabled: name === '' }}
    >
      <Field
        id={id}
        label="Name"
        hint="It keeps your settings and the column names, and none of the file's rows."
      >
        <input
          id={id}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onFocus={({ target }) => target.select()}
        />
      </Field>
      {recipe.files.some(({ edits }) => edits?.length) && (
        <CheckField
          label="Also keep the cells that I edited, for this very file"
          value={keepsEdits}
          onChange={setKeepsEdits}
        />
      )}
    </Dialog>
  );
}

export function RecipesDialog({ onClose }: { onClose: () => void }) {
  const session = useSession();
  const [recipes, setRecipes] = useState(storedRecipes);

  function apply(text: string): void {
    void session.attempt(() => session.apply(parseRecipe(text)));
    onClose();
  }
  function forget(name: string): void {
    forgetRecipe(name);
    setRecipes(storedRecipes());
  }
  return (
    <Dialog title="Saved recipes" onClose={onClose}>
      {recipes.length === 0 && (
        <p className="muted">None yet. Choose “Save in this browser” in the Recipe menu.</p>
      )}
      <ul className="plain-list">
        {recipes.map(({ name, text }) => (
          <li key={name} className="row">
            <bdi className="grow clipped">{name}</bdi>
            <button aria-label={`Use ${name}`} onClick={() => apply(text)}>
              Use
            </button>
            <IconButton
              icon="download"
              label={`Save ${name} as a file`}
              onClick={() => saveFile(`${name}.recipe.json`, text)}
            />
            <IconButton icon="close" label={`Delete ${name}`} onClick={() => forget(name)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
