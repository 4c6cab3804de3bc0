import type { Migration, Storage } from '@lobbypass/runtime';
import { AccountEntity, ApiKeyEntity, PrinterEntity, RouterEntity, SiteEntity, TicketEntity } from './entities.ts';

const firstTables: Migration = {
  name: '0002-settings',
  up(schema) {
    schema.createTable('sites', (table) => {
      table.increments('id');
      table.string('name', 100).notNullable().unique();
      table.string('time_zone', 64).notNullable();
      table.string('language', 8).notNullable();
    });
    schema.createTable('routers', (table) => {
      table.increments('id');
      table.string('name', 100).notNullable();
      table.string('address', 253).notNullable();
      table.integer('port').notNullable();
      table.boolean('tls').notNullable();
      table.string('tls_fingerprint', 95);
      table.string('api_user', 100).notNullable();
      table.text('sealed_password').notNullable();
      table.string('customer', 100).notNullable();
      table.string('prefix', 32).notNullable();
      table.integer('username_length').notNullable();
      table.integer('password_length').notNullable();
      table.string('alphabet', 200).notNullable();
      table.boolean('sequential').notNullable();
      table.bigInteger('next_number').notNullable();
      table.boolean('fixed_password').notNullable();
      table.text('usernames', 'mediumtext').notNullable();
      table.text('profiles', 'mediumtext').notNullable();
      table.string('backend', 16).notNullable();
      table.text('validity', 'mediumtext').notNullable();
      table.string('ssid', 32);
      table.string('login_url', 500);
      table.integer('site').notNullable();
      table.boolean('default').notNullable().index();
      table.integer('revision').notNullable();
      table.unique(['site', 'name']);
    });
    schema.createTable('printers', (table) => {
      table.increments('id');
      table.string('name', 100).notNullable();
      table.string('type', 16).notNullable();
      table.string('address', 253).notNullable();
      table.integer('port').notNullable();
      table.integer('ticket').index();
      table.integer('columns').notNullable();
      table.integer('code_page').notNullable();
      table.integer('code_table');
      table.integer('site').notNullable();
      table.boolean('default').notNullable().index();
      table.integer('revision').notNullable();
      table.unique(['site', 'name']);
    });
    schema.createTable('tickets', (table) => {
      table.increments('id');
      table.string('name', 100).notNullable();
      table.integer('site');
      table.text('content').notNullable();
      table.text('logo', 'mediumtext');
      table.unique(['site', 'name']);
    });
    for (const name of ['accounts', 'api_keys']) {
      schema.createTable(name, (table) => {
        table.increments('id');
        table.string('name', 64).notNullable().unique();
        table.string('role', 16).notNullable();
        table.text('sites');
        table.integer('first_site').index();
        table.bigInteger('created').notNullable();
        if (name === 'accounts') table.string('password_hash').notNullable();
        else table.string('key_hash', 64).notNullable().unique();
      });
    }
    schema.createTable('sessions', (table) => {
      table.bigIncrements('id');
      table.string('token_hash', 64).notNullable().unique();
      table.integer('account').index();
      table.string('stamp_hash', 64).notNullable();
      table.bigInteger('expires').notNullable().index();
    });
    schema.createTable('tallies', (table) => {
      table.string('subject', 64).primary();
      table.integer('count').notNullable();
      table.bigInteger('expires').notNullable().index();
    });
  },
};

export const storage: Storage = {
  service: 'settings',
  entities: [SiteEntity, RouterEntity, PrinterEntity, TicketEntity, AccountEntity, ApiKeyEntity],
  migrations: [firstTables],
};
