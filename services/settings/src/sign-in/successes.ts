import type { Call, Caller } from '@lobbypass/contracts';
import type { Database, Secrets, Transaction } from '@lobbypass/runtime';
import { LRUCache } from 'lru-cache';
import { onlySite } from '../grants/grants.ts';
import type { Method } from './callers.ts';
import { lockTally, raiseTally } from './tallies.ts';

const QUIET_MS = 3_600_000;
const MAX_REMEMBERED = 10_000;

export function announceSuccess(tx: Transaction, call: Call, caller: Caller, method: Method): void {
  tx.announce({ ...call, caller }, 'signin.succeeded', onlySite(caller), { method, role: caller.role });
}

/** Basic and keys sign in with every request, so each caller at each address is announced only once an hour. */
export class HourlySuccesses {
  readonly #db: Database;
  readonly #secrets: Secrets;
  /** Spares the database: it decides, but need not be asked again before the hour is over. */
  readonly #quietUntil = new LRUCache<string, number>({ max: MAX_REMEMBERED });

  constructor(db: Database, secrets: Secrets) {
    this.#db = db;
    this.#secrets = secrets;
  }

  async note(call: Call, caller: Caller, method: Method): Promise<void> {
    const who = `${caller.id} ${caller.address}`;
    if (Date.now() < (this.#quietUntil.get(who) ?? 0)) return;

    const expires = await this.#db.transaction(async (tx) => {
      const tally = await lockTally(tx, this.#secrets.digest('sign-ins', who), QUIET_MS);
      if (tally.count === 0) {
        await raiseTally(tx, tally);
        announceSuccess(tx, call, caller, method);
      }
      return tally.expires;
    });
    this.#quietUntil.set(who, expires);
  }
}
