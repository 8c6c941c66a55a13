export function pickFiles(onFiles: (files: File[]) => void, multiple = false): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = multiple;
  input.onchange = () => {
    if (input.files?.length) onFiles([...input.files]);
  };
  input.click();
}

export function pickFile(onFile: (file: File) => void): void {
  pickFiles(([file]) => file && onFile(file));
}

/** Long enough for the browser to have started on the download. */
const URL_LIFE_MS = 60_000;

/** An ordinary browser download. */
export function saveFile(name: string, content: Blob | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(typeof content === 'string' ? new Blob([content]) : content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}
