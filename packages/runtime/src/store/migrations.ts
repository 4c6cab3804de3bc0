import type { MigrationsOptions } from '@mikro-orm/core';
import type { Knex } from '@mikro-orm/libsql';
import { Migration as OrmMigration, Migrator } from '@mikro-orm/migrations';
import type { Owner } from '@lobbypass/contracts';
import { StartupError } from '../startup-error.ts';
import type { Orm } from './connect.ts';
import { isAlreadyThere } from './errors.ts';

/** What a migration may do, in terms that hold for SQLite and MySQL alike. Table names get the service as a prefix. */
export interface Schema {
  createTable(name: string, build: (table: Knex.CreateTableBuilder) => void): void;
  alterTable(name: string, build: (table: Knex.AlterTableBuilder) => void): void;
}

/** Once released, a migration is never edited: a later one changes what it made. */
export interface Migration {
  name: string;
  up(schema: Schema): void;
}

const LOCK_WAIT_SECONDS = 600;

export function migrationOptions(service: Owner, migrations: Migration[]): MigrationsOptions {
  const toClass = (migration: Migration): new (...args: ConstructorParameters<typeof OrmMigration>) => OrmMigration =>
    class extends OrmMigration {
      override async up(): Promise<void> {
        const knex = this.getKnex();
        const onMysql = (knex.client as Knex.Client).dialect === 'mysql';
        const builder = knex.schema;
        migration.up({
          createTable: (name, build) =>
            void builder.createTable(`${service}_${name}`, (table) => {
              // Binary collation makes MySQL compare and sort as SQLite does.
              if (onMysql) table.engine('InnoDB');
              if (onMysql) table.charset('utf8mb4');
              if (onMysql) table.collate('utf8mb4_bin');
              build(table);
            }),
          alterTable: (name, build) => void builder.alterTable(`${service}_${name}`, build),
        });
        for (const { sql } of builder.toSQL()) {
          await this.execute(sql).catch((error: unknown) => {
            if (!isAlreadyThere(error)) throw error;
          });
        }
      }
    };
  return {
    tableName: `${service}_migrations`,
    migrationsList: migrations.map((migration) => ({ name: migration.name, class: toClass(migration) })),
    snapshot: false,
    silent: true,
    disableForeignKeys: false,
  };
}

/** MikroORM would do this too, but if another process wins the race it is left connected to the wrong database. */
async function createDatabaseIfAbsent(orm: Orm): Promise<void> {
  const knex = orm.em.getKnex();
  try {
    await knex.raw('select 1');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ER_BAD_DB_ERROR') throw error;
    const { config } = knex.client as Knex.Client;
    const { database, password, ...server } = config.connection as Knex.MySql2ConnectionConfig;
    const { knex: connect } = await import('@mikro-orm/mysql');
    const bare = connect({ client: 'mysql2', connection: { ...server, password }, log: config.log });
    try {
      await bare.raw('create database if not exists ??', [database ?? '']);
    } finally {
      await bare.destroy();
    }
  }
}

/** Brings the tables up to date. On MySQL, replicas that start together take turns. */
export async function migrate(orm: Orm, service: Owner, migrations: Migration[], onMysql: boolean): Promise<void> {
  async function run(): Promise<void> {
    const migrator = new Migrator(orm.em);
    const newer = (await migrator.getExecutedMigrations()).find(
      ({ name }) => !migrations.some((known) => known.name === name),
    );
    if (newer) {
      throw new StartupError(
        `The ${service} data was written by a later release of Lobbypass (${newer.name}). Run that release, or restore a backup made by this one.`,
      );
    }
    await migrator.up();
  }
  if (!onMysql) return run();

  await createDatabaseIfAbsent(orm);
  // A named lock belongs to a connection, and a transaction is the way to keep hold of one.
  await orm.em.getKnex().transaction(async (connection) => {
    const name = `sha1(concat(database(), '.${service}'))`;
    const [rows] = await connection.raw<[{ got: number }[]]>(`select get_lock(${name}, ${LOCK_WAIT_SECONDS}) as got`);
    if (rows?.[0]?.got !== 1)
      throw new StartupError(`Another replica of ${service} has been migrating for ${LOCK_WAIT_SECONDS} s.`);
    try {
      await run();
    } finally {
      await connection.raw(`select release_lock(${name})`);
    }
  });
}
