import type { EntitySchema } from '@mikro-orm/core';
import type { Owner } from '@lobbypass/contracts';
import type { Config } from '../config/config.ts';
import { describeError } from '../log.ts';
import { startLoop } from '../loop.ts';
import type { Host } from '../process/host.ts';
import { KEY_FILE, KEY_PROOF_FACT, type Secrets } from '../secrets.ts';
import { StartupError } from '../startup-error.ts';
import { pause } from '../time.ts';
import { createOrm, sqliteFile, type Orm } from './connect.ts';
import { Database } from './database.ts';
import { isDatabaseDown } from './errors.ts';
import { settleFact } from './facts.ts';
import { migrate, migrationOptions, type Migration } from './migrations.ts';
import { KEY_RETENTION_DAYS } from './once.ts';
import { relayOutbox } from './outbox.ts';
import { pruneRows } from './prune.ts';
import { runtimeMigrations } from './runtime-tables.ts';

export interface Storage {
  service: Owner;
  /** Their `tableName` begins with the service's name, since services may share a MySQL database. */
  entities: EntitySchema[];
  migrations: Migration[];
}

const DAY_MS = 86_400_000;
/** Published events are kept so long, to be published again if JetStream loses its stream. */
const REPLAY_DAYS = 3;
const PRUNE_EVERY_MS = 600_000;
const TLS_ADVICE =
  ". Give the server's authority in database.tls.ca. If its certificate does not name the host, add sslMode=VERIFY_CA to the URL.";

/** For commands that only read, such as `audit verify`: no migration, no relay, and no waiting for the server. */
export async function connectDatabase(config: Config, { service, entities }: Storage): Promise<Database> {
  return new Database(await createOrm(config, service, entities), service, config.mysql ? 'mysql' : 'sqlite');
}

/** Opens the service's database, migrated and with its outbox relayed, for as long as the host runs. */
export async function openDatabase(host: Host, { service, entities, migrations: own }: Storage): Promise<Database> {
  const { config, log } = host;
  if (config.nats && !config.mysql) {
    throw new StartupError(
      `The setting database.url is required with nats.url, since replicas of ${service} must share their data.`,
    );
  }
  const migrations = [...runtimeMigrations, ...own];
  const orm = await createOrm(config, service, entities, { migrations: migrationOptions(service, migrations) });
  const db = host.own(new Database(orm, service, config.mysql ? 'mysql' : 'sqlite'));

  await migrateWhenUp(host, orm, service, migrations);
  await checkSecretKey(db, host.secrets, config);
  host.own(relayOutbox(db, host.bus.transport, log, host.metrics));
  host.own(startLoop({ name: 'prune', log, everyMs: PRUNE_EVERY_MS, run: () => prune(db) }));
  host.addReadyCheck('database', () => db.knex.raw('select 1'));
  return db;
}

async function migrateWhenUp(
  { config, log, stopping }: Host,
  orm: Orm,
  service: Owner,
  migrations: Migration[],
): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    stopping.throwIfAborted();
    try {
      return await migrate(orm, service, migrations, config.mysql !== undefined);
    } catch (err) {
      if (err instanceof StartupError) throw err;
      if (!isDatabaseDown(err)) {
        const place = config.mysql
          ? 'the database in database.url'
          : `${sqliteFile(config.dataDir, service)} (see data.dir)`;
        const advice = (err as NodeJS.ErrnoException).code === 'HANDSHAKE_SSL_ERROR' ? TLS_ADVICE : '';
        throw new StartupError(`Cannot use ${place}: ${describeError(err)}${advice}`, { cause: err });
      }
      if (attempt % 20 === 0)
        log.warn({ host: config.mysql?.host, reason: describeError(err) }, 'Waiting for the database');
      await pause(500, stopping);
    }
  }
}

async function checkSecretKey(db: Database, { proof }: Secrets, config: Config): Promise<void> {
  if ((await settleFact(db, KEY_PROOF_FACT, proof)) === proof) return;
  throw new StartupError(
    `The secret.key is not the one that the stored ${db.service} data was sealed with. Nothing was changed. ` +
      `Set secret.key to the original, or put the original ${KEY_FILE} file back in ${config.dataDir}.`,
  );
}

/** True when more may be left. */
async function prune(db: Database): Promise<boolean> {
  const daysAgo = (days: number): number => Date.now() - days * DAY_MS;
  return [
    await pruneRows(db, 'outbox', { key: 'id', time: 'published', before: daysAgo(REPLAY_DAYS) }),
    await pruneRows(db, 'requests', { key: 'key_digest', time: 'created', before: daysAgo(KEY_RETENTION_DAYS) }),
    await pruneRows(db, 'leases', { key: 'name', time: 'expires', before: daysAgo(1) }),
  ].includes(true);
}
