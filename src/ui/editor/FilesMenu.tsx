import { plural } from '../../core/base/phrases';
import { CheckField, SelectField } from '../controls/fields';
import { pickFiles } from '../controls/files';
import { IconButton } from '../controls/Icon';
import { Popover } from '../controls/Popover';
import { useSession, useSessionState } from '../session/context';

function sizeOf(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0
    ? plural(bytes, 'byte')
    : `${(bytes / 1000 ** power).toFixed(1)} ${['', 'kB', 'MB', 'GB'][power] ?? ''}`;
}

const MODES = [
  ['merge', 'Merge them into one table'],
  ['separate', 'Clean each by itself, into a zip'],
] as const;

export function FilesMenu() {
  const session = useSession();
  const files = useSessionState('files');
  const isSeparate = useSessionState('isSeparate');
  const { mapping } = useSessionState('recipe');
  const summaries = useSessionState('snapshot')?.summary.files;
  const isSeveral = files.length > 1;
  if (files.length === 0) return null;

  function leaveOut(index: number): void {
    if (files.length === 2) session.set({ isSeparate: false });
    session.useFiles(files.toSpliced(index, 1));
  }
  const label = (
    <>
      <bdi className="clipped">{isSeveral ? plural(files.length, 'file') : files[0]?.name}</bdi>
      <span className="muted">{sizeOf(files.reduce((sum, { size }) => sum + size, 0))}</span>
    </>
  );
  return (
    <Popover label={label} title="Files" className="quiet file-name">
      <ul className="plain-list">
        {files.map((file, index) => (
          <li key={index} className="row">
            <div className="grow">
              <bdi className="clipped">{file.name}</bdi>
              <small className="clipped">
                {[
                  sizeOf(file.size),
                  ...(summaries?.length === files.length
                    ? (summaries[index]?.findings.map(({ value }) => value) ?? [])
                    : []),
                ].join(' · ')}
              </small>
            </div>
            {isSeveral && (
              <IconButton
                icon="close"
                label={`Leave out ${file.name}`}
                onClick={() => leaveOut(index)}
              />
            )}
          </li>
        ))}
      </ul>
      {isSeveral && (
        <SelectField
          label="What to do with them"
          value={isSeparate ? 'separate' : 'merge'}
          choices={MODES}
          onChange={(mode) => session.set({ isSeparate: mode === 'separate' })}
        />
      )}
      {(isSeveral || (summaries?.length ?? 0) > 1) && (
        <>
          <CheckField
            label="Add a column with each row's file"
            value={mapping.sourceColumn !== undefined}
            onChange={(isOn) =>
              session.change((recipe) => ({
                ...recipe,
                mapping: { ...recipe.mapping, sourceColumn: isOn && 'Source file' },
              }))
            }
          />
          <button onClick={() => session.navigation.set({ dialog: 'mapping' })}>
            See which file lacks which column
          </button>
        </>
      )}
      <div className="row">
        <button onClick={() => pickFiles((chosen) => void session.open(chosen), true)}>
          Open another file
        </button>
        <button onClick={() => pickFiles((chosen) => void session.add(chosen), true)}>
          Add files to merge
        </button>
      </div>
    </Popover>
  );
}
