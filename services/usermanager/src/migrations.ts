import type { Migration } from '@lobbypass/runtime';

export const migrations: Migration[] = [
  {
    name: '0002-usermanager',
    up(schema) {
      schema.createTable('vouchers', (table) => {
        table.increments('id');
        table.bigInteger('created').notNullable();
        table.integer('site').notNullable().index();
        table.integer('router').notNullable();
        table.string('router_name').notNullable();
        table.string('backend', 16).notNullable();
        table.string('username', 128).notNullable();
        table.string('marker', 32).notNullable();
        table.string('router_user_id', 32).notNullable();
        table.text('sealed_password').notNullable();
        table.boolean('username_is_password').notNullable();
        table.string('state', 16).notNullable();
        table.string('ending', 16);
        table.string('ending_actor');
        table.boolean('still_online').notNullable();
        table.bigInteger('due').index();
        table.string('profile').notNullable();
        table.text('profile_label').notNullable();
        table.bigInteger('validity_seconds');
        table.bigInteger('valid_until');
        table.integer('devices');
        table.string('note');
        table.text('search').notNullable();
        table.integer('batch').index();
        table.string('reference', 36).unique();
        table.string('actor').notNullable();
        table.index(['username', 'router', 'state']);
      });
      schema.createTable('intents', (table) => {
        table.string('marker', 32).primary();
        table.integer('router').notNullable();
        table.string('backend', 16).notNullable();
        table.string('username', 128).notNullable();
        table.string('owner', 36);
        table.string('password_digest', 64);
        table.string('evicting', 32);
        table.bigInteger('due').notNullable();
      });
      schema.createTable('batches', (table) => {
        table.increments('id');
        table.bigInteger('created').notNullable();
        table.integer('site').notNullable().index();
        table.integer('router').notNullable();
        table.string('router_name').notNullable();
        table.string('reference', 36).notNullable().unique();
        table.text('caller').notNullable();
        table.string('request_id').notNullable();
        table.string('state', 16).notNullable();
        table.integer('count').notNullable();
        table.integer('issued').notNullable();
        table.text('problem');
        table.string('profile').notNullable();
        table.bigInteger('valid_until');
        table.integer('devices');
        table.string('note');
        table.bigInteger('due').index();
        table.bigInteger('progressed').notNullable();
        table.string('print_state', 16);
        table.string('print_run', 36);
        table.integer('printer');
        table.string('printer_name');
        table.integer('ticket');
        table.string('ticket_name');
        table.integer('printed').notNullable();
        table.text('print_problem');
      });
    },
  },
];
