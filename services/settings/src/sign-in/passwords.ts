import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Refusal } from '@lobbypass/contracts';
import type { Secrets } from '@lobbypass/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';

interface Cost {
  N: number;
  r: number;
  p: number;
}

/** 32 MiB a hash. Each hash names its own cost, so this can rise without locking anyone out. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 1 };
const SALT_BYTES = 16;
const HASH_BYTES = 32;
/** Half of Node's thread pool, which file access and name lookups need too. */
const HASHES_AT_ONCE = 2;
export const MAX_HASHES_WAITING = 64;
const MAX_REMEMBERED = 10_000;

const format = ({ N, r, p }: Cost, salt: Buffer, hash: Buffer): string =>
  ['scrypt', N, r, p, salt.toString('base64url'), hash.toString('base64url')].join('$');

/** Stands in for the hash of an account that does not exist, so that the answer takes as long. */
const DECOY = format(COST, Buffer.alloc(SALT_BYTES), Buffer.alloc(HASH_BYTES));

/** Hashes and checks passwords, off the event loop and a few at a time. */
export class Passwords {
  readonly #secrets: Secrets;
  readonly #limit = pLimit(HASHES_AT_ONCE);
  /** Basic sends its password with every request. Entries are by stored hash, so a new password finds none. */
  readonly #verified = new LRUCache<string, string>({ max: MAX_REMEMBERED });

  constructor(secrets: Secrets) {
    this.#secrets = secrets;
  }

  async hash(password: string): Promise<string> {
    const salt = randomBytes(SALT_BYTES);
    return format(COST, salt, await this.#derive(password, salt, COST));
  }

  /** Whether this very password has matched this very hash before. */
  remembers(password: string, stored = DECOY): boolean {
    return this.#verified.get(stored) === this.#digest(password, stored);
  }

  async verify(password: string, stored = DECOY): Promise<boolean> {
    if (this.remembers(password, stored)) return true;
    // Surely wrong, and it must count as wrong: "too busy" for all but the right password would give guesses away.
    if (this.#isFull && this.#verified.has(stored)) return false;

    const [, N, r, p, salt = '', hash = ''] = stored.split('$');
    const cost = { N: Number(N), r: Number(r), p: Number(p) };
    const derived = await this.#derive(password, Buffer.from(salt, 'base64url'), cost);
    const isRight = timingSafeEqual(derived, Buffer.from(hash, 'base64url'));
    if (isRight) this.#verified.set(stored, this.#digest(password, stored));
    return isRight;
  }

  get #isFull(): boolean {
    return this.#limit.activeCount + this.#limit.pendingCount >= HASHES_AT_ONCE + MAX_HASHES_WAITING;
  }

  #digest(password: string, stored: string): string {
    return this.#secrets.digest('verified password', `${stored}\0${password.normalize()}`);
  }

  /** In NFC, since keyboards differ in how they compose accents. */
  #derive(password: string, salt: Buffer, cost: Cost): Promise<Buffer> {
    if (this.#isFull) throw new Refusal('overloaded', 'Too many passwords are being checked. Try again in a moment.');
    const options = { ...cost, maxmem: 2 * 128 * cost.N * cost.r };
    return this.#limit(
      () =>
        new Promise<Buffer>((resolve, reject) =>
          scrypt(password.normalize(), salt, HASH_BYTES, options, (error, hash) =>
            error ? reject(error) : resolve(hash),
          ),
        ),
    );
  }
}
