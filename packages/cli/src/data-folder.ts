import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StartupError } from '@lobbypass/runtime';
import { explainingFileErrors, makeFolder, ownLike } from './files.ts';

export interface Lock {
  close(): void;
}

export const RUNNING_LOCK = 'running.lock';
export const BACKUP_LOCK = 'backup.lock';
/** Exists while a restore exchanges the files, which takes several steps. */
export const RESTORING_MARK = 'restoring';

/**
 * Undefined if another process holds the lock. It is SQLite's lock on an empty file, which the operating system lifts
 * when the process ends, so neither a crash nor a reused process id can leave it stuck.
 */
export async function tryLock(path: string): Promise<Lock | undefined> {
  const { default: Sqlite } = await import('libsql');
  if (!existsSync(path)) {
    writeFileSync(path, '', { flag: 'a', mode: 0o600 });
    ownLike(dirname(path), path);
  }
  const file = new Sqlite(path);
  try {
    file.exec('pragma journal_mode = memory; begin exclusive');
    return { close: () => void file.close() };
  } catch (error) {
    file.close();
    if ((error as NodeJS.ErrnoException).code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}

export function refuseIfHalfRestored(dataDir: string): void {
  if (!existsSync(join(dataDir, RESTORING_MARK))) return;
  throw new StartupError(`A restore into ${dataDir} has not finished. Run lobbypass restore again.`);
}

/** Keeps a second product, and a restore, out of the data folder until the lock is closed. */
export function claimDataFolder(dataDir: string): Promise<Lock> {
  return explainingFileErrors(`Cannot use ${dataDir} (see data.dir)`, async () => {
    makeFolder(dataDir);
    const lock = await tryLock(join(dataDir, RUNNING_LOCK));
    if (!lock) {
      throw new StartupError(`Another Lobbypass is using ${dataDir}. Stop it, or give this one its own data.dir.`);
    }
    refuseIfHalfRestored(dataDir);
    return lock;
  });
}
