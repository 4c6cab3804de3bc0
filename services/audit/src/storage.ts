import type { Storage } from '@lobbypass/runtime';
import { UserLogEntity } from './user-logs/user-log.ts';

export const storage: Storage = {
  service: 'audit',
  entities: [UserLogEntity],
  migrations: [
    {
      name: '0002-audit',
      up(schema) {
        schema.createTable('head', (table) => {
          table.integer('id').primary();
          table.bigInteger('sequence').notNullable();
          table.string('hash', 64).notNullable();
          table.string('key_check', 64).notNullable();
        });
        schema.createTable('events', (table) => {
          table.bigIncrements('sequence');
          table.string('event_id', 64).notNullable().unique();
          table.string('type', 64).notNullable();
          table.bigInteger('site');
          table.string('actor').notNullable();
          table.bigInteger('time').notNullable();
          table.string('hash', 64).notNullable();
          table.text('body', 'mediumtext').notNullable();
          // Each holds every filter's column, so that no search or total has to read the bodies.
          table.index(['site', 'sequence', 'time', 'type', 'actor'], 'audit_events_by_site');
          table.index(['type', 'sequence', 'time', 'site', 'actor'], 'audit_events_by_type');
          table.index(['actor', 'sequence', 'time', 'site', 'type'], 'audit_events_by_actor');
          table.index(['time', 'sequence', 'site', 'type', 'actor'], 'audit_events_by_time');
        });
        schema.createTable('user_logs', (table) => {
          table.increments('id');
          table.bigInteger('created').notNullable();
          table.string('username').notNullable();
          table.text('sealed_username');
          for (const name of ['profile', 'router', 'printer', 'ticket', 'actor']) table.string(name);
          table.bigInteger('voucher');
          table.bigInteger('site').notNullable();
          table.index(['site', 'id', 'created'], 'audit_user_logs_by_site');
          // The report reads these two alone.
          table.index(['created', 'id', 'site', 'profile', 'actor'], 'audit_user_logs_by_time');
          table.index(['site', 'created', 'id', 'profile', 'actor'], 'audit_user_logs_by_site_time');
        });
      },
    },
  ],
};
