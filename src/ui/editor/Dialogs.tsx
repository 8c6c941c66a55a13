import { NamesDialog, TypesDialog } from '../columns/BulkDialogs';
import { MappingDialog } from '../columns/MappingDialog';
import { SimilarDialog } from '../columns/SimilarDialog';
import { CutsDialog } from '../findings/CutsDialog';
import { FixAllDialog } from '../menus/FixAllDialog';
import { RenameDialog } from '../menus/RenameDialog';
import { ValuesDialog } from '../menus/ValuesDialog';
import { useNavigation, useSession } from '../session/context';
import { StepDialog } from '../steps/StepDialog';
import { IncomingDialog } from './IncomingDialog';
import { RecipesDialog, SaveRecipeDialog } from './RecipeDialogs';

const DIALOGS = {
  cuts: CutsDialog,
  mapping: MappingDialog,
  types: TypesDialog,
  names: NamesDialog,
  saveRecipe: SaveRecipeDialog,
  recipes: RecipesDialog,
  step: StepDialog,
  rename: RenameDialog,
  values: ValuesDialog,
  similar: SimilarDialog,
  fixAll: FixAllDialog,
  incoming: IncomingDialog,
};

export function Dialogs() {
  const { navigation } = useSession();
  const name = useNavigation('dialog');
  if (!name) return null;
  const Open = DIALOGS[name];
  return <Open onClose={() => navigation.set({ dialog: undefined })} />;
}
