import type { RefusalData } from '../../core/base/refusal';
import { pickFiles } from '../controls/files';
import type { Session } from '../session/session';
import type { Action } from './notice';

/** What leads on from a failure to read the files. */
export function waysOn(session: Session, { code, file }: RefusalData): Action[] {
  const { files, past } = session.state;
  if (code === 'died' || code === 'bug' || code === 'storage')
    return [{ label: 'Try again', run: () => void session.refresh() }];
  if (code === 'changed') {
    const reopen = (chosen: File[]): void =>
      session.useFiles([
        ...files.filter(
          (own) => own.file.name !== file && !chosen.some(({ name }) => name === own.file.name),
        ),
        ...chosen,
      ]);
    return [{ label: 'Open it again', run: () => pickFiles(reopen, true) }];
  }
  const others = files.filter(({ name }) => name !== file);
  if (others.length > 0 && others.length < files.length)
    return [{ label: 'Leave that file out', run: () => session.useFiles(others) }];
  return past.length > 0 ? [{ label: 'Undo the last change', run: () => session.undo() }] : [];
}
