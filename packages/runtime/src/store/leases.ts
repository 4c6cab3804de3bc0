import { randomUUID } from 'node:crypto';
import type { Knex } from '@mikro-orm/libsql';
import { Refusal } from '@lobbypass/contracts';
import { pause } from '../time.ts';
import type { Database, Rows, Tables, Transaction } from './database.ts';

interface LeaseRow {
  name: string;
  token: string;
  expires: number;
}

/** How long the names of a dead process stay blocked. */
const LEASE_MS = 4000;
const RENEW_MS = 1000;
/** A holder gives up this long before anyone else may take over. */
const SAFETY_MS = 500;
const MAX_POLL_MS = 100;

/** By the database's clock, so that replicas whose clocks differ still agree. */
const inMs = (db: Database, ms: number): Knex.Raw<number> | number =>
  db.kind === 'mysql' ? db.knex.raw('round(unix_timestamp(now(3)) * 1000) + ?', [ms]) : Date.now() + ms;

const lost = (): Refusal =>
  new Refusal(
    'outcome-unknown',
    'Lobbypass lost touch with its database in the middle of this. Check, then try again.',
  );

/** The right to be the only one, across replicas, who works on some names. It renews itself until it ends. */
export class Lease {
  readonly names: ReadonlySet<string>;
  readonly #db: Database;
  readonly #token: string;
  readonly #lost = new AbortController();
  #safeUntil: number;
  #timer: NodeJS.Timeout | undefined;
  #renewing = false;
  #ended = false;

  private constructor(db: Database, token: string, names: string[], asked: number) {
    this.#db = db;
    this.#token = token;
    this.names = new Set(names);
    this.#safeUntil = asked + LEASE_MS - SAFETY_MS;
  }

  /** Takes those of up to 500 `names` that are free, as part of `tx`. Always `end` the lease afterwards. */
  static async take(db: Database, tx: Transaction, names: string[]): Promise<Lease> {
    const token = randomUUID();
    const asked = performance.now();
    const expires = inMs(db, LEASE_MS);
    const leases = (): Rows<LeaseRow> => tx.table<LeaseRow>('leases');
    const mine = (): Promise<string[]> => leases().whereIn('name', names).where({ token }).pluck('name');

    // An update that changes nothing, since MySQL's "insert ignore" takes a shared lock and rivals would deadlock.
    await leases()
      .insert(names.toSorted().map((name) => ({ name, token, expires })))
      .onConflict('name')
      .merge(['name']);
    let held = await mine();
    if (held.length < names.length) {
      const taken = await leases().whereIn('name', names).where('expires', '<', inMs(db, 0)).update({ token, expires });
      if (taken > 0) held = await mine();
    }
    const lease = new Lease(db, token, held, asked);
    if (held.length === 0) lease.#ended = true;
    else tx.afterCommit(() => (lease.#timer = setInterval(() => void lease.#renew(), RENEW_MS).unref()));
    return lease;
  }

  /** Aborts when another may soon hold the names. */
  get signal(): AbortSignal {
    return this.#lost.signal;
  }

  /** Call before each step that the database cannot fence, such as a command to a device. */
  assertHeld(): void {
    if (this.#hasLapsed()) throw lost();
  }

  /** Fences `tx`: it commits only if the lease is still ours. */
  async confirm(tx: Transaction): Promise<void> {
    if (!(await this.#extend(tx))) throw lost();
  }

  /** Fences `tx` as `confirm` does, and frees the names with its commit. */
  async release(tx: Transaction): Promise<void> {
    if ((await this.#rows(tx).delete()) !== this.names.size) throw lost();
    tx.afterCommit(() => this.#stop());
  }

  /** Frees the names unless `release` has. It never rejects: at worst they expire. */
  async end(): Promise<void> {
    if (this.#ended) return;
    this.#stop();
    await this.#db.transaction((tx) => this.#rows(tx).delete()).catch(() => {});
  }

  #rows(tables: Tables): Rows<LeaseRow> {
    return tables
      .table<LeaseRow>('leases')
      .whereIn('name', [...this.names])
      .where({ token: this.#token });
  }

  async #extend(tables: Tables): Promise<boolean> {
    return (await this.#rows(tables).update({ expires: inMs(this.#db, LEASE_MS) })) === this.names.size;
  }

  #hasLapsed(): boolean {
    if (performance.now() > this.#safeUntil) this.#lost.abort(lost());
    return this.#lost.signal.aborted;
  }

  async #renew(): Promise<void> {
    if (this.#hasLapsed()) return clearInterval(this.#timer);
    if (this.#renewing) return;
    this.#renewing = true;
    const asked = performance.now();
    try {
      if (await this.#extend(this.#db)) this.#safeUntil = asked + LEASE_MS - SAFETY_MS;
      else if (!this.#ended) this.#lost.abort(lost());
    } catch {
      // The database may be back before the lease lapses.
    } finally {
      this.#renewing = false;
    }
  }

  #stop(): void {
    this.#ended = true;
    clearInterval(this.#timer);
  }
}

export interface Claim<Prepared> {
  name: string;
  /** When to stop waiting for another holder, in epoch milliseconds. */
  until: number;
  /** Runs in the transaction that takes the lease, which saves a commit. */
  prepare?: (tx: Transaction) => Promise<Prepared>;
}

/** Runs `work` as the only holder of a name, or `busy` if the name does not come free in time. */
export async function withLease<T, Prepared = undefined>(
  db: Database,
  { name, until, prepare }: Claim<Prepared>,
  work: (lease: Lease, prepared: Prepared) => Promise<T>,
  busy: () => T,
): Promise<T> {
  for (let waitMs = 5; ; waitMs = Math.min(waitMs * 2, MAX_POLL_MS)) {
    const taken = await db.transaction(async (tx) => {
      const lease = await Lease.take(db, tx, [name]);
      return lease.names.size === 0 ? undefined : { lease, prepared: (await prepare?.(tx)) as Prepared };
    });
    if (taken) return work(taken.lease, taken.prepared).finally(() => taken.lease.end());
    if (Date.now() + waitMs >= until) return busy();
    await pause(waitMs);
  }
}
