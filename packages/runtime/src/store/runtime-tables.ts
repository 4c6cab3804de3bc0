import type { Migration } from './migrations.ts';

/** The tables that every service has. */
export const runtimeMigrations: Migration[] = [
  {
    name: '0001-runtime',
    up(schema) {
      schema.createTable('facts', (table) => {
        table.string('name', 64).primary();
        table.string('value').notNullable();
      });
      schema.createTable('outbox', (table) => {
        table.bigIncrements('id');
        table.string('event_id', 64).notNullable();
        table.string('type', 64).notNullable();
        table.text('body', 'mediumtext').notNullable();
        table.bigInteger('created').notNullable();
        table.bigInteger('published').index();
      });
      schema.createTable('leases', (table) => {
        table.string('name', 400).primary();
        table.string('token', 36).notNullable();
        table.bigInteger('expires').notNullable();
      });
      schema.createTable('requests', (table) => {
        table.string('key_digest', 64).primary();
        table.string('fingerprint', 64).notNullable();
        table.string('reference', 36).notNullable();
        table.text('memo');
        table.bigInteger('created').notNullable().index();
      });
      schema.createTable('device_states', (table) => {
        table.integer('id').primary();
        table.string('state', 16).notNullable();
        table.string('code', 64);
        table.text('message');
        table.bigInteger('since').notNullable();
        table.bigInteger('checked').notNullable();
      });
    },
  },
];
