import { ANONYMOUS, Refusal, type Call, type Caller } from '@lobbypass/contracts';
import type { Database, Secrets, Transaction } from '@lobbypass/runtime';
import ipaddr from 'ipaddr.js';
import { onlySite } from '../grants/grants.ts';
import type { Method } from './callers.ts';
import { lockTally, raiseTally, readTallies, type Tally } from './tallies.ts';

/** Counted from the first wrong attempt. No limit is on a name alone, which would let a stranger lock its owner out. */
export const WINDOW_MS = 600_000;
export const WRONG_PER_NAME = 10;
export const WRONG_PER_ADDRESS = 100;

export interface Attempt {
  call: Call;
  method: Method;
  /** As typed. Null for an API key. */
  name: string | null;
  /** Whose name that is, if anyone's. */
  owner: Caller | undefined;
}

/** One subscriber holds a whole IPv6 /64, so its addresses count as one. */
export function clientOf(address: string | null): string {
  if (address === null || !ipaddr.isValid(address)) return 'unknown';
  const ip = ipaddr.process(address);
  return ip instanceof ipaddr.IPv6
    ? `${new ipaddr.IPv6([...ip.parts.slice(0, 4), 0, 0, 0, 0]).toString()}/64`
    : ip.toString();
}

const wrong = ({ name }: Attempt): Refusal =>
  new Refusal(
    'sign-in-refused',
    name === null ? 'This API key is not valid. Ask an administrator for a new one.' : 'The name or password is wrong.',
  );

function tooMany({ expires }: Tally): Refusal {
  const seconds = Math.max(1, Math.ceil((expires - Date.now()) / 1000));
  const minutes = Math.ceil(seconds / 60);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  return new Refusal('too-many-attempts', `Too many wrong sign-ins came from your address. Try again in ${wait}.`, {
    details: { retryAfterSeconds: String(seconds) },
  });
}

function announceRefusal(tx: Transaction, { call, method, owner }: Attempt, refusal: Refusal): Refusal {
  const { code, message } = refusal;
  const stranger = { ...call, caller: { ...call.caller, actor: ANONYMOUS } };
  const site = owner ? onlySite(owner) : null;
  tx.announce(stranger, 'signin.refused', site, { method, name: owner?.actor ?? null, code, message });
  return refusal;
}

/**
 * Limits wrong sign-ins. The counts are in the database. Besides, each replica judges one client's attempts in order:
 * a right password is quicker to accept than a wrong one is to count, so in a burst it would otherwise overtake the
 * guesses that should have shut it out.
 */
export class Attempts {
  readonly #db: Database;
  readonly #secrets: Secrets;
  /** For each client with attempts under way, when the last of them will have been counted. */
  readonly #lines = new Map<string, Promise<unknown>>();

  constructor(db: Database, secrets: Secrets) {
    this.#db = db;
    this.#secrets = secrets;
  }

  /** For a password already known to be right. It waits for the attempts ahead of it, and holds up none. */
  async admit<T>(attempt: Attempt, signedIn: T): Promise<T> {
    await this.#lines.get(clientOf(attempt.call.caller.address));
    await this.#requireUnderLimit(attempt);
    return signedIn;
  }

  /** For credentials already known to be wrong. */
  refuse(attempt: Attempt): Promise<never> {
    return this.judge<never>(attempt, () => Promise.resolve(null));
  }

  /** Resolves with what `verify` finds, if the client is under its limits. Null counts as a wrong attempt. */
  judge<T>(attempt: Attempt, verify: () => Promise<T | null>): Promise<T> {
    const client = clientOf(attempt.call.caller.address);
    const ahead = this.#lines.get(client);
    const verdict = (async () => {
      // A flood is turned away without waiting its turn.
      await this.#requireUnderLimit(attempt);
      if (ahead) await ahead.then(() => this.#requireUnderLimit(attempt));
      const signedIn = await verify();
      if (signedIn === null) throw await this.#count(attempt);
      // Other replicas may have reached the limit meanwhile.
      await this.#requireUnderLimit(attempt);
      return signedIn;
    })();
    const line = Promise.allSettled([ahead, verdict]).then(() => {
      if (this.#lines.get(client) === line) this.#lines.delete(client);
    });
    this.#lines.set(client, line);
    return verdict;
  }

  /** The wider limit comes first, which is also the order of locking. */
  #limitsOf({ call, name }: Attempt): Map<string, number> {
    const client = clientOf(call.caller.address);
    return new Map([
      [this.#secrets.digest('attempts by address', client), WRONG_PER_ADDRESS],
      [this.#secrets.digest('attempts by name', JSON.stringify([client, name])), WRONG_PER_NAME],
    ]);
  }

  async #requireUnderLimit(attempt: Attempt): Promise<void> {
    const limits = this.#limitsOf(attempt);
    const full = fullTally(await readTallies(this.#db, [...limits.keys()]), limits);
    if (full) throw full.isAnnounced ? tooMany(full) : await this.#count(attempt);
  }

  #count(attempt: Attempt): Promise<Refusal> {
    const limits = this.#limitsOf(attempt);
    return this.#db.transaction(async (tx) => {
      const tallies: Tally[] = [];
      for (const subject of limits.keys()) tallies.push(await lockTally(tx, subject, WINDOW_MS));

      const full = fullTally(tallies, limits);
      if (full?.isAnnounced) return tooMany(full);
      for (const tally of full ? [full] : tallies) await raiseTally(tx, tally);
      return announceRefusal(tx, attempt, full ? tooMany(full) : wrong(attempt));
    });
  }
}

/** Of the tallies at their limit, the one that lasts longest. A tally goes one beyond when that has been announced. */
function fullTally(tallies: Tally[], limits: Map<string, number>): (Tally & { isAnnounced: boolean }) | undefined {
  const excess = ({ subject, count }: Tally): number => count - (limits.get(subject) ?? Infinity);
  const [full] = tallies
    .filter((tally) => excess(tally) >= 0)
    .sort((a, b) => b.expires - a.expires || a.subject.localeCompare(b.subject));
  return full && { ...full, isAnnounced: excess(full) > 0 };
}
