import { EntitySchema } from '@mikro-orm/core';
import type { PrintJob, Problem } from '@lobbypass/contracts';
import { column, toInstant, type Storage } from '@lobbypass/runtime';

/** A row never holds the ticket or its values, so nothing that finds one later could print it. */
export interface JobRow {
  id: number;
  reference: string;
  created: number;
  state: PrintJob['state'];
  /** A `Problem` as JSON. */
  problem: string | null;
  printer: number;
  printer_name: string;
  ticket_name: string;
  voucher: number | null;
  actor: string;
  site: number;
  /** The one attempt that may send. */
  attempt: string;
  /** When that attempt was allowed to send. From then on, bytes may have left. */
  sending: number | null;
  /** When a job that is still QUEUED has lost its process. */
  overdue: number;
}

const { id, text, whole, big } = column;
const nullable = true;

export const JobEntity = new EntitySchema<JobRow>({
  name: 'PrintJob',
  tableName: 'printing_jobs',
  properties: {
    id: id(),
    reference: text(),
    created: big(),
    state: text(),
    problem: text({ nullable }),
    printer: whole(),
    printer_name: text(),
    ticket_name: text(),
    voucher: whole({ nullable }),
    actor: text(),
    site: whole(),
    attempt: text(),
    sending: big({ nullable }),
    overdue: big(),
  },
});

export const storage: Storage = {
  service: 'printing',
  entities: [JobEntity],
  migrations: [
    {
      name: '0002-printing',
      up(schema) {
        schema.createTable('jobs', (table) => {
          table.increments('id');
          table.string('reference', 100).notNullable().unique();
          table.bigInteger('created').notNullable().index();
          table.string('state', 16).notNullable().index();
          table.text('problem');
          table.integer('printer').notNullable().index();
          table.string('printer_name').notNullable();
          table.string('ticket_name').notNullable();
          table.integer('voucher').index();
          table.string('actor').notNullable();
          table.integer('site').notNullable().index();
          table.string('attempt', 36).notNullable();
          table.bigInteger('sending');
          table.bigInteger('overdue').notNullable();
        });
      },
    },
  ],
};

export const presentJob = (row: JobRow): PrintJob => ({
  id: row.id,
  created: toInstant(row.created),
  state: row.state,
  problem: row.problem === null ? null : (JSON.parse(row.problem) as Problem),
  printer: row.printer,
  printerName: row.printer_name,
  ticketName: row.ticket_name,
  voucher: row.voucher,
  actor: row.actor,
  site: row.site,
});
