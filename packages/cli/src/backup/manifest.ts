import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Instant, TrailHead } from '@lobbypass/contracts';
import { KEY_FILE, sqliteFile, StartupError, type Config } from '@lobbypass/runtime';
import { z } from 'zod';

/**
 * In the order of their snapshots. Settings follows usermanager, so that no counter is behind its vouchers. Audit is
 * last, so that every event is either still in its sender's outbox or already in the trail.
 */
export const OWNERS = ['usermanager', 'printing', 'settings', 'audit'] as const;

export const MANIFEST_FILE = 'manifest.json';
export const FORMAT = 1;
export const DATABASE_FILES = OWNERS.map((owner) => sqliteFile('', owner));
export const CONTENTS = [...DATABASE_FILES, KEY_FILE];

export const Manifest = z.object({
  format: z.literal(FORMAT),
  release: z.string(),
  created: Instant,
  trailHead: TrailHead,
  sha256: z.record(z.string(), z.string()),
});
export type Manifest = z.infer<typeof Manifest>;

export async function checksums(folder: string): Promise<Manifest['sha256']> {
  const sums: Manifest['sha256'] = {};
  for (const name of CONTENTS) {
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(join(folder, name))) hash.update(chunk as Buffer);
    sums[name] = hash.digest('hex');
  }
  return sums;
}

export function requireEmbedded({ mysql }: Config): void {
  if (!mysql) return;
  throw new StartupError(
    'The data is in MySQL. Back it up and restore it with its own tools, such as mysqldump --single-transaction, and keep secret.key with the dump.',
  );
}
