import { appendFileSync, createReadStream, readFileSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { KEY_FILE, StartupError } from '@lobbypass/runtime';
import { Parser, type ReadEntry } from 'tar';
import { z } from 'zod';
import { checksums, CONTENTS, DATABASE_FILES, FORMAT, Manifest, MANIFEST_FILE } from './manifest.ts';
import { firstRow, sealedWithAnotherKey } from './sqlite.ts';

const MAX_DATABASE_BYTES = 64 * 2 ** 30;
const MAX_TEXT_BYTES = 64 * 2 ** 10;
/** Headers and padding. */
const MAX_OVERHEAD_BYTES = 2 ** 20;
const CHUNK_BYTES = 256 * 2 ** 10;

/** Its message continues the archive's name. */
export class BadArchive extends Error {}

const damaged = (reason: string): BadArchive => new BadArchive(`is damaged or is no backup of Lobbypass: ${reason}`);

/** Hands each expected file to `take`, until the end or until `isEnough`. No path in the archive is ever used. */
async function readEntries(
  archive: string,
  take: (name: string, entry: ReadEntry) => void,
  isEnough = (): boolean => false,
): Promise<void> {
  const awaited = new Set([MANIFEST_FILE, ...CONTENTS]);
  let allowedBytes = MAX_OVERHEAD_BYTES;
  const unexpected = (): never => {
    throw damaged(`it must hold ${[MANIFEST_FILE, ...CONTENTS].join(', ')}, once each, and nothing else`);
  };

  const parser = new Parser({ strict: true }).on('ignoredEntry', unexpected).on('error', (error: Error) => {
    throw damaged(error.message);
  });
  parser.on('entry', (entry: ReadEntry) => {
    if (entry.type !== 'File' || !awaited.delete(entry.path)) unexpected();
    const limit = DATABASE_FILES.includes(entry.path) ? MAX_DATABASE_BYTES : MAX_TEXT_BYTES;
    if (entry.size > limit) throw damaged(`${entry.path} is over ${limit} bytes`);
    allowedBytes += entry.size;
    take(entry.path, entry);
  });

  let failure: unknown;
  await pipeline(createReadStream(archive), createGunzip({ chunkSize: CHUNK_BYTES }), async (chunks) => {
    try {
      for await (const chunk of chunks as AsyncIterable<Buffer>) {
        parser.write(chunk);
        if (isEnough()) return;
        if ((allowedBytes -= chunk.length) < 0) throw damaged('it holds more than its files');
      }
      parser.end();
      if (awaited.size > 0) throw damaged(`it lacks ${[...awaited].join(', ')}`);
    } catch (error) {
      // Leaving the loop early aborts the pipeline, whose own error would hide this one.
      failure = error;
    }
  }).catch((error: unknown) => {
    if (!isEnough()) failure ??= error;
  });
  if (!(failure instanceof Error)) return;
  throw (failure as NodeJS.ErrnoException).code?.startsWith('Z_') ? damaged(failure.message) : failure;
}

function parseManifest(text: string): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged(`${MANIFEST_FILE} is not JSON`);
  }
  if (z.object({ format: z.int().gt(FORMAT) }).safeParse(json).success) {
    throw new BadArchive('was made by a later release of Lobbypass. Restore it with that release');
  }
  const manifest = Manifest.safeParse(json).data;
  if (!manifest) throw damaged(`${MANIFEST_FILE} is not valid`);
  return manifest;
}

/** The manifest alone, without checking the rest. */
export async function peekManifest(archive: string): Promise<Manifest> {
  const chunks: Buffer[] = [];
  let complete = false;
  await readEntries(
    archive,
    (name, entry) => {
      if (name !== MANIFEST_FILE) entry.resume();
      else entry.on('end', () => (complete = true)).on('data', (chunk) => chunks.push(chunk));
    },
    () => complete,
  );
  return parseManifest(Buffer.concat(chunks).toString());
}

function checkDatabases(folder: string, key: string): void {
  try {
    for (const name of DATABASE_FILES) {
      const [verdict] = firstRow(join(folder, name), 'pragma file.integrity_check(1)');
      if (verdict !== 'ok') throw damaged(`${name} fails its integrity check`);
    }
    const owner = sealedWithAnotherKey(folder, key);
    if (owner) throw damaged(`its key does not belong to its ${owner} data`);
  } catch (error) {
    throw error instanceof BadArchive ? error : damaged((error as Error).message);
  }
}

/** Unpacks into the empty `folder`, and checks everything. Throws BadArchive. */
export async function unpackAndCheck(archive: string, folder: string): Promise<{ manifest: Manifest; key: string }> {
  await readEntries(archive, (name, entry) => {
    const { bavail, bsize } = statfsSync(folder);
    if (entry.size > bavail * bsize) throw new StartupError(`${folder} has no room for ${entry.size} bytes more.`);
    const path = join(folder, name);
    writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
    entry.on('data', (chunk) => appendFileSync(path, chunk));
  });

  const manifest = parseManifest(readFileSync(join(folder, MANIFEST_FILE), 'utf8'));
  const sums = await checksums(folder);
  const changed = CONTENTS.find((name) => sums[name] !== manifest.sha256[name]);
  if (changed) throw damaged(`${changed} does not match its checksum`);
  const key = readFileSync(join(folder, KEY_FILE), 'utf8').trim();
  checkDatabases(folder, key);
  return { manifest, key };
}
