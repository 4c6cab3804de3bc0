import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// Every password and key that passes through a test's client is remembered, and searched for when its suite ends.

/** Shorter ones, such as `wrong`, are also ordinary words. */
const MIN_LENGTH = 8;
const secrets = new Set<string>();

export function rememberSecrets(...values: unknown[]) {
  for (const value of values) if (typeof value === 'string' && value.length >= MIN_LENGTH) secrets.add(value);
}

/** Where any of them stands in clear: in `logs`, or in the raw files of the databases and the event stream. */
export function findSecrets(logs: string, folders: string[]) {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== 'application.properties')
      .map((entry) => join(entry.parentPath, entry.name)),
  );
  if (secrets.size === 0) return [];
  const escape = (secret: string) => Buffer.from(secret).toString('latin1').replace(/[^\w]/g, '\\$&');
  const anySecret = new RegExp([...secrets].map(escape).join('|'));
  return [['the logs', Buffer.from(logs)], ...files.map((file) => [file, readFileSync(file)])].flatMap(
    ([place, bytes]) => {
      const found = anySecret.exec(bytes.toString('latin1'));
      return found ? [`${found[0]} in ${place}`] : [];
    },
  );
}
