import { KEY_PROOF_FACT, Secrets, sqliteFile } from '@lobbypass/runtime';
import Sqlite from 'libsql';
import { OWNERS } from './manifest.ts';

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Copies the database as it is at one moment, while the product goes on writing to it. */
export function snapshot(source: string, target: string): void {
  const db = new Sqlite(source);
  try {
    db.exec(`pragma busy_timeout = 5000; vacuum into ${quoted(target)}`);
  } finally {
    db.close();
  }
}

/** The first row of a query. The file is attached, because libsql would keep one that it opened itself open. */
export function firstRow(path: string, sql: string, ...values: (string | number)[]): unknown[] {
  const db = new Sqlite(':memory:');
  db.exec(`attach ${quoted(path)} as file`);
  try {
    return (db.prepare(sql).raw().all(values) as unknown[][])[0] ?? [];
  } finally {
    db.exec('detach file');
    db.close();
  }
}

/** The first service whose database in `folder` was not sealed with `key`. */
export function sealedWithAnotherKey(folder: string, key: string): string | undefined {
  const { proof } = new Secrets(key);
  return OWNERS.find(
    (owner) =>
      firstRow(sqliteFile(folder, owner), `select value from ${owner}_facts where name = ?`, KEY_PROOF_FACT)[0] !==
      proof,
  );
}
