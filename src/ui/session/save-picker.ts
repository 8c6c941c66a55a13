import { MiB } from '../../core/base/limits';
import type { Recipe } from '../../core/recipe/recipe';
import { tableName } from '../../core/workspace/download-name';
import type { DownloadKind } from '../../core/workspace/downloads';
import type { OpenFile } from '../../worker/engine';

/**
 * An ordinary download is collected in the browser's storage and then copied. From this size on,
 * that copy and the room for it cost more than a dialog, and a private window soon lacks the room.
 */
const VERY_LARGE_BYTES = 512 * MiB;

interface PickerWindow {
  showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
}

/**
 * Asks where a very large table is to go, so that it can be streamed there. Undefined where an
 * ordinary download is in order. It must follow the user's click at once.
 */
export async function pickTarget(
  kind: DownloadKind,
  files: readonly OpenFile[],
  { output }: Recipe,
): Promise<FileSystemFileHandle | 'declined' | undefined> {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if ((kind !== 'output' && kind !== 'each') || size < VERY_LARGE_BYTES) return undefined;
  const names = files.map(({ name }) => name);
  try {
    const suggestedName = tableName(kind, names, output);
    return await (window as PickerWindow).showSaveFilePicker?.({ suggestedName });
  } catch (error) {
    // A browser that does not allow the picker here still allows a download.
    return error instanceof DOMException && error.name === 'AbortError' ? 'declined' : undefined;
  }
}
