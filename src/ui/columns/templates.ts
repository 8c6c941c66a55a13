import { type Template, withTemplate } from '../../core/recipe/template';
import { pickFile } from '../controls/files';
import { editLayout } from '../session/column-edits';
import type { Session } from '../session/session';

/** Makes it the target, and shows the mapping. Its example values last only while that is open. */
export function takeTemplate(session: Session, template: Template): void {
  editLayout(session, (layout) => ({ ...layout, recipe: withTemplate(layout.recipe, template) }));
  session.navigation.set({ dialog: 'mapping', subject: { template } });
  if (template.hasRules)
    session.say(
      'warning',
      'A template gives names and their order. To check its constraints too, choose Recipe → Import a Table Schema.',
    );
}

export function loadTemplate(session: Session, file: File): Promise<void> {
  return session.attempt(async () =>
    takeTemplate(session, await session.bridge.ask((engine) => engine.readTemplate(file))),
  );
}

export function pickTemplate(session: Session): void {
  pickFile((file) => void loadTemplate(session, file));
}
