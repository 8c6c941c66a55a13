import { NamesDialog, TypesDialog } from '../columns/BulkDialogs';
import { MappingDialog } from '../columns/MappingDialog';
import { CutsDialog } from '../findings/CutsDialog';
import { useNavigation, useSession } from '../session/context';
import { RecipesDialog, SaveRecipeDialog } from './RecipeDialogs';

const DIALOGS = {
  cuts: CutsDialog,
  mapping: MappingDialog,
  types: TypesDialog,
  names: NamesDialog,
  saveRecipe: SaveRecipeDialog,
  recipes: RecipesDialog,
};

export function Dialogs() {
  const { navigation } = useSession();
  const name = useNavigation('dialog');
  if (!name) return null;
  const Open = DIALOGS[name];
  return <Open onClose={() => navigation.set({ dialog: undefined })} />;
}
