import { createWriteStream, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { TrailHead } from '@lobbypass/contracts';
import { findSecretKey, KEY_FILE, sqliteFile, StartupError, type Config } from '@lobbypass/runtime';
import { create } from 'tar';
import product from '../../../../package.json' with { type: 'json' };
import { BACKUP_LOCK, refuseIfHalfRestored, tryLock } from '../data-folder.ts';
import { explainingFileErrors, makeFolder, ownLike, stamp, syncToDisk } from '../files.ts';
import { BadArchive, peekManifest, unpackAndCheck } from './archive.ts';
import { checksums, CONTENTS, FORMAT, MANIFEST_FILE, OWNERS, requireEmbedded, type Manifest } from './manifest.ts';
import { firstRow, sealedWithAnotherKey, snapshot } from './sqlite.ts';

const NOT_MADE = 'No backup was made';

/** Writes `backup/backup.tgz`, and returns what to tell the operator. It blocks, so it needs a process of its own. */
export async function backup(config: Config): Promise<string> {
  requireEmbedded(config);
  const { dataDir } = config;
  refuseIfHalfRestored(dataDir);
  const missing = OWNERS.map((owner) => sqliteFile(dataDir, owner)).find((path) => !existsSync(path));
  if (missing) throw new StartupError(`${NOT_MADE}: there is no ${missing}. Check the working folder and data.dir.`);

  return explainingFileErrors(NOT_MADE, async () => {
    const lock = await tryLock(join(dataDir, BACKUP_LOCK));
    if (!lock) throw new StartupError(`${NOT_MADE}: another backup or a restore of ${dataDir} is under way.`);
    const folder = join(config.folder, 'backup');
    const work = join(folder, '.unfinished');
    try {
      makeFolder(folder, dataDir);
      rmSync(work, { recursive: true, force: true });
      makeFolder(work, dataDir);
      return await writeBackup(config, folder, work);
    } finally {
      rmSync(work, { recursive: true, force: true });
      lock.close();
    }
  });
}

async function writeBackup(config: Config, folder: string, work: string): Promise<string> {
  const target = join(folder, 'backup.tgz');
  const files = join(work, 'files');
  const unfinished = join(work, 'backup.tgz');

  mkdirSync(files);
  const manifest = await takeSnapshots(config, files);
  const keptAs = await nameForUnrelated(target, manifest, files);
  await pipeline(
    create({ cwd: files, gzip: true, portable: true }, [MANIFEST_FILE, ...CONTENTS]),
    createWriteStream(unfinished, { mode: 0o600 }),
  );
  syncToDisk(unfinished);

  // The proof is the very check that a restore makes.
  rmSync(files, { recursive: true });
  mkdirSync(files);
  await unpackAndCheck(unfinished, files).catch((error: unknown) => {
    throw error instanceof BadArchive ? new StartupError(`${NOT_MADE}: the new archive ${error.message}.`) : error;
  });

  ownLike(config.dataDir, unfinished);
  if (keptAs) renameSync(target, join(folder, keptAs));
  renameSync(unfinished, target);
  syncToDisk(folder);

  const { sequence, hash } = manifest.trailHead;
  const note = keptAs ? ` The former archive is not of this data, and was kept as ${keptAs}.` : '';
  return `Wrote ${target}, with the trail up to ${sequence}:${hash}.${note}`;
}

async function takeSnapshots(config: Config, files: string): Promise<Manifest> {
  const created = new Date().toISOString();
  for (const owner of OWNERS) snapshot(sqliteFile(config.dataDir, owner), sqliteFile(files, owner));

  const key = findSecretKey(config);
  if (key === undefined || sealedWithAnotherKey(files, key)) {
    throw new StartupError(`${NOT_MADE}: it needs the secret.key that the product runs with. Set it here too.`);
  }
  writeFileSync(join(files, KEY_FILE), `${key}\n`, { mode: 0o600 });

  const [sequence, hash] = firstRow(sqliteFile(files, 'audit'), 'select sequence, hash from audit_head');
  const trailHead = TrailHead.parse({ sequence, hash });
  const manifest: Manifest = {
    format: FORMAT,
    release: product.version,
    created,
    trailHead,
    sha256: await checksums(files),
  };
  writeFileSync(join(files, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
  return manifest;
}

/**
 * A product that starts on a lost or unmounted data folder looks healthy, and its next backup would replace the only
 * copy of the real data. So an archive is replaced only by data that grew out of it. Any other gets a name to keep.
 */
async function nameForUnrelated(archive: string, next: Manifest, files: string): Promise<string | undefined> {
  if (!existsSync(archive)) return undefined;
  const former = await peekManifest(archive).catch((error: unknown) => {
    if (!(error instanceof BadArchive)) throw error;
  });
  if (former?.trailHead.sequence === 0) return undefined;
  if (former && next.trailHead.sequence === 0) {
    throw new StartupError(`${NOT_MADE}: the data is empty and ${archive} is not. Restore it, or move it away.`);
  }
  if (!former) return `backup-unreadable-${stamp(next.created)}.tgz`;

  const { sequence, hash } = former.trailHead;
  const [ours] = firstRow(sqliteFile(files, 'audit'), 'select hash from audit_events where sequence = ?', sequence);
  return ours === hash ? undefined : `backup-${stamp(former.created)}.tgz`;
}
