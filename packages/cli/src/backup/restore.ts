import { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { KEY_FILE, StartupError, type Config } from '@lobbypass/runtime';
import { BACKUP_LOCK, RESTORING_MARK, RUNNING_LOCK, tryLock, type Lock } from '../data-folder.ts';
import { explainingFileErrors, makeFolder, ownLike, stamp, syncToDisk } from '../files.ts';
import { BadArchive, unpackAndCheck } from './archive.ts';
import { CONTENTS, DATABASE_FILES, requireEmbedded } from './manifest.ts';

const UNCHANGED = 'Nothing was changed.';
/** A journal left beside a restored database would be played into it. */
const REPLACED = [
  ...CONTENTS,
  ...DATABASE_FILES.flatMap((name) => ['wal', 'shm', 'journal'].map((end) => `${name}-${end}`)),
];

/** Replaces the embedded data with that of an archive, and returns what to tell the operator. */
export async function restore(config: Config, file: string): Promise<string> {
  requireEmbedded(config);
  const { dataDir } = config;
  const archive = resolve(config.folder, file);
  if (!existsSync(archive)) throw new StartupError(`There is no file ${archive}. ${UNCHANGED}`);

  const locks: Lock[] = [];
  async function lock(name: string, complaint: string): Promise<void> {
    const taken = await tryLock(join(dataDir, name));
    if (!taken) throw new StartupError(`${complaint} ${UNCHANGED}`);
    locks.push(taken);
  }

  return explainingFileErrors(`Cannot restore ${archive}`, async () => {
    // All work stays inside the data folder, which may be a mount point that can be neither renamed nor left.
    const work = join(dataDir, '.unpacked');
    try {
      makeFolder(dataDir);
      await lock(RUNNING_LOCK, `Lobbypass is running on ${dataDir}. Stop it first.`);
      try {
        rmSync(work, { recursive: true, force: true });
        makeFolder(work);
        const created = await check(config, archive, work);
        await lock(BACKUP_LOCK, `A backup of ${dataDir} is under way. Try again when it has finished.`);
        // A key that the operator keeps in the settings is not wanted on this disk.
        const aside = exchange(dataDir, work, config.secretKey ? DATABASE_FILES : CONTENTS);
        return `Restored the backup of ${created} into ${dataDir}.${aside ? ` The former data is in ${aside}.` : ''}`;
      } finally {
        rmSync(work, { recursive: true, force: true });
      }
    } finally {
      locks.forEach((taken) => taken.close());
    }
  });
}

/** Unpacks into `work`, and returns when the backup was made. */
async function check({ secretKey }: Config, archive: string, work: string): Promise<string> {
  const { manifest, key } = await unpackAndCheck(archive, work).catch((error: unknown) => {
    throw error instanceof BadArchive ? new StartupError(`${archive} ${error.message}. ${UNCHANGED}`) : error;
  });
  if (secretKey === undefined || secretKey === key) return manifest.created;
  throw new StartupError(
    `The setting secret.key differs from the ${KEY_FILE} in this backup. Remove the setting, and the backup's own is used. ${UNCHANGED}`,
  );
}

/** Returns the folder that now holds the former data, if there was any. */
function exchange(dataDir: string, work: string, names: string[]): string | undefined {
  for (const name of names) {
    ownLike(dataDir, join(work, name));
    syncToDisk(join(work, name));
  }
  const former = REPLACED.filter((name) => existsSync(join(dataDir, name)));
  const prefix = join(dataDir, `before-restore-${stamp(new Date().toISOString())}-`);
  const aside = former.length > 0 ? mkdtempSync(prefix) : undefined;

  const mark = join(dataDir, RESTORING_MARK);
  writeFileSync(mark, '');
  syncToDisk(dataDir);
  if (aside) {
    for (const name of former) renameSync(join(dataDir, name), join(aside, name));
    ownLike(dataDir, aside);
    syncToDisk(aside);
  }
  for (const name of names) renameSync(join(work, name), join(dataDir, name));
  syncToDisk(dataDir);
  rmSync(mark);
  syncToDisk(dataDir);
  return aside;
}
