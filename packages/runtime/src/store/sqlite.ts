/** What knex uses of a libsql connection. */
export interface SqliteConnection {
  exec(sql: string): void;
  prepare(sql: string): unknown;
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
  const kept = new Map<string, unknown>();
  connection.prepare = (sql) => {
    // MikroORM writes values into its SQL, so only what has placeholders or no values will come again.
    if (sql.length > MAX_KEPT_SQL_LENGTH || !/\?|^(BEGIN|COMMIT);$/.test(sql)) return prepare(sql);
    const statement = kept.get(sql) ?? prepare(sql);
    // A Map keeps the order of insertion, so its first key is the one that was used longest ago.
    kept.delete(sql);
    if (kept.set(sql, statement).size > KEPT_STATEMENTS) kept.delete(kept.keys().next().value ?? '');
    return statement;
  };
  return connection;
}
