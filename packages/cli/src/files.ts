import { closeSync, fsyncSync, lchownSync, mkdirSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { StartupError } from '@lobbypass/runtime';

/** What root makes goes to the owner of `model`, so that a command run with sudo never locks the service out. */
export function ownLike(model: string, path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(model);
  if (uid !== 0) lchownSync(path, uid, gid);
}

/** Makes a private folder unless it exists. True if it did not. */
export function makeFolder(path: string, model = dirname(path)): boolean {
  const made = mkdirSync(path, { recursive: true, mode: 0o700 }) !== undefined;
  if (made) ownLike(model, path);
  return made;
}

/** Waits until a file's content, or the names in a folder, would survive a power cut. */
export function syncToDisk(path: string): void {
  const isFolder = statSync(path).isDirectory();
  if (isFolder && process.platform === 'win32') return;
  const file = openSync(path, isFolder ? 'r' : 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** A time that is valid in a file name everywhere: `20261231T060000Z`. */
export const stamp = (instant: string): string => instant.replace(/[-:]|\.\d+/g, '');

/** A full disk or a missing right is the operator's to mend, so it is shown without a stack. */
export async function explainingFileErrors<T>(what: string, work: () => Promise<T> | T): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new StartupError(`${what}: ${message}.`, { cause: error });
  }
}
