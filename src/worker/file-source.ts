import type { Source } from '../core/base/ports';
import { Refusal } from '../core/base/refusal';

export function fileSource(file: File): Source {
  return {
    name: file.name,
    size: file.size,
    async read(start, end) {
      try {
        return new Uint8Array(await file.slice(start, end).arrayBuffer());
      } catch {
        throw new Refusal(
          'changed',
          `${file.name} was changed, moved or locked after you opened it. Open it again to go on.`,
        );
      }
    },
  };
}
