import { LRUCache } from 'lru-cache';

/** What knex uses of a libsql connection. */
export interface SqliteConnection {
  exec(sql: string): void;
  prepare(sql: string): object;
  __created: number;
}

const KEPT_STATEMENTS = 200;
const MAX_KEPT_SQL_LENGTH = 2000;

/** Makes every commit durable, and spares the work that the driver would repeat for each query. */
export function tuneSqlite(connection: SqliteConnection): SqliteConnection {
  connection.exec('pragma busy_timeout = 5000; pragma journal_mode = wal; pragma synchronous = full');
  // The driver replaces a connection after ten seconds, which only a remote libSQL server needs.
  connection.__created = Infinity;

  const prepare = connection.prepare.bind(connection);
  const kept = new LRUCache<string, object>({ max: KEPT_STATEMENTS, memoMethod: (sql) => prepare(sql) });
  // MikroORM writes values into its SQL, so only what has placeholders or no values will come again.
  connection.prepare = (sql) =>
    sql.length <= MAX_KEPT_SQL_LENGTH && /\?|^(BEGIN|COMMIT);$/.test(sql) ? kept.memo(sql) : prepare(sql);
  return connection;
}
