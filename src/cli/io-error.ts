import { messageOf, Refusal } from '../core/base/refusal';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'a part of the path is not a folder. Check the path.',
  EEXIST: 'a file is in the way. Choose another path.',
  EISDIR: 'it is a folder. Name a file; for all files in a folder, write FOLDER/*.csv.',
  EACCES: 'permission is denied. Check the permissions.',
  EPERM: 'permission is denied. Check the permissions.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space, or choose another disk.',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another disk.',
  EFBIG: 'the file is larger than the system allows. Choose another disk.',
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function ioRefusal(verb: 'read' | 'write', path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  return new Refusal(
    'storage',
    `Cannot ${verb} ${path}: ${CAUSES[codeOf(error)] ?? messageOf(error)}`,
  );
}

export async function withPath<T>(
  verb: 'read' | 'write',
  path: string,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw ioRefusal(verb, path, error);
  }
}
