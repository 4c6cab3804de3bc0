import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { MikroORM, type EntitySchema, type Options } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/libsql';
import type { Owner } from '@lobbypass/contracts';
import type { Config } from '../config/config.ts';
import type { MysqlConfig } from '../config/servers.ts';
import { tuneSqlite, type SqliteConnection } from './sqlite.ts';

export type Orm = MikroORM & { em: EntityManager };

/** Each service has its own file: with a synchronous driver, two services waiting on one file would deadlock. */
export const sqliteFile = (dataDir: string, service: Owner): string => join(dataDir, `${service}.db`);

type Done = (error: Error | null, connection: unknown) => void;

async function sqliteOptions(dataDir: string, service: Owner): Promise<Options> {
  const { LibSqlDriver } = await import('@mikro-orm/libsql');
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const afterCreate = (connection: SqliteConnection, done: Done): void => {
    try {
      done(null, tuneSqlite(connection));
    } catch (error) {
      done(error as Error, connection);
    }
  };
  return {
    driver: LibSqlDriver,
    dbName: sqliteFile(dataDir, service),
    pool: { min: 1, max: 1, afterCreate },
    driverOptions: { log: QUIET_KNEX },
  };
}

async function mysqlOptions({ database, tls, ...server }: MysqlConfig): Promise<Options> {
  const { MySqlDriver } = await import('@mikro-orm/mysql');
  // Values are escaped with backslashes, so the mode must not be left to the server. Gap locks only bring deadlocks.
  const afterCreate = (
    connection: { query(sql: string, done: (error: Error | null) => void): void },
    done: Done,
  ): void =>
    connection.query(
      `set session sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', innodb_lock_wait_timeout = 5`,
      (error) =>
        error
          ? done(error, connection)
          : connection.query('set session transaction isolation level read committed', (last) =>
              done(last, connection),
            ),
    );
  return {
    driver: MySqlDriver,
    ...server,
    dbName: database,
    pool: { min: 0, max: 10, afterCreate },
    driverOptions: {
      acquireConnectionTimeout: 5000,
      connection: { ssl: tls, charset: 'utf8mb4', connectTimeout: 4000 },
      log: QUIET_KNEX,
    },
  };
}

/** knex writes to the console what it also throws. */
const QUIET_KNEX = { warn(): void {}, error(): void {} };

/** Prepares the ORM. The first query opens the connection. */
export async function createOrm(
  config: Config,
  service: Owner,
  entities: EntitySchema[],
  more: Options = {},
): Promise<Orm> {
  const options = await (config.mysql ? mysqlOptions(config.mysql) : sqliteOptions(config.dataDir, service));
  return MikroORM.initSync({
    ...options,
    entities,
    discovery: { disableDynamicFileAccess: true, warnWhenNoEntities: false },
    ensureDatabase: false,
    ...more,
  }) as Orm;
}
