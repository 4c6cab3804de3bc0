import { randomUUID } from 'node:crypto';
import type { EntityManager, Knex } from '@mikro-orm/libsql';
import { EVENTS, type Call, type CloudEvent, type EventData, type EventType, type Owner } from '@lobbypass/contracts';
import { pause } from '../time.ts';
import type { Orm } from './connect.ts';
import { isDeadlock } from './errors.ts';

/** A query on one table. */
export type Rows<Row extends object> = Knex.QueryBuilder<Row, Row[]>;

/** The two ways to the service's own tables. */
export interface Tables {
  /** For entities. */
  readonly em: EntityManager;
  /** For rows that need no entity. `name` is without the service's prefix. */
  table<Row extends object>(name: string): Rows<Row>;
}

/**
 * Inside a transaction, reach the database only through it: SQLite has one connection, so any other way would wait
 * for ever. Never call a device or the bus. The work may run twice, after a deadlock.
 */
export interface Transaction extends Tables {
  /** Adds an event that commits with the change, or not at all. A null site means the whole chain. */
  announce<Type extends EventType>(call: Call, type: Type, site: number | null, data: EventData<Type>): void;
  afterCommit(action: () => void): void;
}

export interface OutboxRow {
  id: number;
  event_id: string;
  type: string;
  body: string;
  created: number;
  published: number | null;
}

const DEADLOCK_ATTEMPTS = 10;
/** SQLite's limit on the rows of one insert, as knex writes it. */
export const MAX_INSERT_ROWS = 500;

export class Database implements Tables {
  readonly service: Owner;
  readonly kind: 'sqlite' | 'mysql';
  /** Called after each commit that announced something. */
  onAnnounced: () => void = () => {};
  readonly #orm: Orm;

  constructor(orm: Orm, service: Owner, kind: Database['kind']) {
    this.#orm = orm;
    this.service = service;
    this.kind = kind;
  }

  /** A fresh entity manager at each use, so that no two requests share an identity map. */
  get em(): EntityManager {
    return this.#orm.em.fork({ disableContextResolution: true });
  }

  get knex(): Knex {
    return this.#orm.em.getKnex();
  }

  table<Row extends object>(name: string): Rows<Row> {
    return this.knex<Row, Row[]>(`${this.service}_${name}`);
  }

  /** Flushes and commits when `work` returns; rolls back when it throws, a Refusal included. */
  async transaction<T>(work: (tx: Transaction) => Promise<T> | T): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#attempt(work);
      } catch (error) {
        if (!isDeadlock(error) || attempt === DEADLOCK_ATTEMPTS) throw error;
        await pause(Math.random() * 10 * attempt);
      }
    }
  }

  close(): Promise<void> {
    return this.#orm.close(true);
  }

  async #attempt<T>(work: (tx: Transaction) => Promise<T> | T): Promise<T> {
    const events: Omit<OutboxRow, 'id' | 'published'>[] = [];
    const actions: (() => void)[] = [];
    let em: EntityManager | undefined;
    const fork = (context: Knex.Transaction): EntityManager => {
      const forked = this.em;
      forked.setTransactionContext(context);
      return forked;
    };

    let outcome: { result: T } | undefined;
    const context = await this.knex.transaction();
    try {
      const tx: Transaction = {
        get em() {
          return (em ??= fork(context));
        },
        table: (name) => context(`${this.service}_${name}`) as never,
        announce: (call, type, site, data) => void events.push(this.#outboxRow(call, type, site, data)),
        afterCommit: (action) => void actions.push(action),
      };
      const result = await work(tx);
      await em?.flush();
      for (let from = 0; from < events.length; from += MAX_INSERT_ROWS) {
        await tx.table<OutboxRow>('outbox').insert(events.slice(from, from + MAX_INSERT_ROWS));
      }
      outcome = { result };
    } finally {
      if (!outcome) await context.rollback().catch(() => {});
    }
    // knex reports a failed commit only through `executionPromise`.
    await Promise.all([context.commit(), context.executionPromise]);

    if (events.length > 0) this.onAnnounced();
    actions.forEach((action) => action());
    return outcome.result;
  }

  #outboxRow(call: Call, type: EventType, site: number | null, data: unknown): Omit<OutboxRow, 'id' | 'published'> {
    const now = new Date();
    const event: CloudEvent = {
      specversion: '1.0',
      id: randomUUID(),
      source: `/lobbypass/${this.service}`,
      type,
      time: now.toISOString(),
      site,
      actor: call.caller.actor,
      address: call.caller.address,
      requestid: call.requestId,
      data: EVENTS[type].parse(data),
    };
    return { event_id: event.id, type, body: JSON.stringify(event), created: now.getTime() };
  }
}
