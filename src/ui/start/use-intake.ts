import { useEffect, useEffectEvent, useState } from 'react';
import { isTableName } from '../../core/read/formats/table-names';

/** What the user handed over. Each drop is a new object, even for the same files. */
export interface Intake {
  files: File[];
  /** The columns that the result is to have. */
  template?: string[];
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    if (!isTableName(entry.name)) return [];
    return [
      await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      ),
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const entries: FileSystemEntry[] = [];
  // A folder gives its entries a batch at a time.
  for (let known = -1; known < entries.length;) {
    known = entries.length;
    entries.push(
      ...(await new Promise<FileSystemEntry[]>((resolve, reject) =>
        reader.readEntries(resolve, reject),
      )),
    );
  }
  const visible = entries
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return (await Promise.all(visible.map(filesIn))).flat();
}

/** A string says why there is nothing to open. */
async function dropped({ items }: DataTransfer): Promise<Intake | string> {
  // The items are gone after the first await.
  const reads = Array.from(items, (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : Promise.resolve([item.getAsFile() ?? []].flat());
  });
  try {
    const files = (await Promise.all(reads)).flat();
    return files.length > 0
      ? { files }
      : 'That folder holds no CSV, Excel or JSON files. Drop another folder, or the files themselves.';
  } catch {
    return 'That folder could not be read. Drop the files themselves.';
  }
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && !['checkbox', 'radio'].includes(target.type))
  );
}

function pasted(data: DataTransfer): Intake | undefined {
  // A spreadsheet puts a picture of its cells beside their text.
  const text = data.getData('text/plain');
  if (/\S[\t\n,;]/.test(text)) return { files: [new File([text], 'pasted.csv')] };
  return data.files.length > 0 ? { files: [...data.files] } : undefined;
}

/** Takes drops and pastes anywhere on the page. Returns whether files are being dragged over it. */
export function useIntake(onIntake: (intake: Intake | string) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  const take = useEffectEvent(onIntake);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(
        event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null),
      );
      if (event.type === 'drop') void dropped(event.dataTransfer).then((intake) => take(intake));
    }
    function onPaste(event: ClipboardEvent): void {
      const intake = !isTyping(event) && event.clipboardData && pasted(event.clipboardData);
      if (intake) take(intake);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal });
    addEventListener('paste', onPaste, { signal });
    return () => controller.abort();
  }, []);
  return isDragging;
}
