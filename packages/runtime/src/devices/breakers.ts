import { isRefusal, type DeviceKind, type Refusal } from '@lobbypass/contracts';
import CircuitBreaker from 'opossum';
import type { Closable } from '../loop.ts';

export const FAILURES_TO_OPEN = 3;
/** A sooner try at the device would not be let through. */
export const BREAKER_OPEN_MS = 5000;

interface Entry {
  breaker: CircuitBreaker<[() => Promise<unknown>]>;
  revision: number;
  failuresInARow: number;
  lastFailure?: Refusal;
}

/** A breaker for each device. Only `router-unreachable` and `printer-unreachable` count as failures. */
export class Breakers implements Closable {
  readonly #entries = new Map<number, Entry>();
  readonly #isFailure: (error: unknown) => error is Refusal;

  constructor(kind: DeviceKind) {
    this.#isFailure = (error): error is Refusal => isRefusal(error, `${kind}-unreachable`);
  }

  get size(): number {
    return this.#entries.size;
  }

  /** The devices whose breakers are not closed. */
  get open(): number[] {
    return [...this.#entries].filter(([, { breaker }]) => !breaker.closed).map(([id]) => id);
  }

  /** While the breaker is open, this repeats the device's last failure at once. `action` must bound its own time. */
  async run<T>(device: { id: number; revision: number }, action: () => Promise<T>): Promise<T> {
    const entry = this.#entryOf(device);
    try {
      const result = (await entry.breaker.fire(action)) as T;
      entry.failuresInARow = 0;
      return result;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EOPENBREAKER') throw entry.lastFailure ?? error;
      if (!this.#isFailure(error)) entry.failuresInARow = 0;
      else {
        // Overlapped commands that one broken connection took down share one error, and count once.
        if (error !== entry.lastFailure) entry.failuresInARow++;
        entry.lastFailure = error;
        if (entry.failuresInARow >= FAILURES_TO_OPEN) entry.breaker.open();
      }
      throw error;
    }
  }

  /** Whether the last try at the device found it unreachable. */
  isFailing(id: number): boolean {
    return (this.#entries.get(id)?.failuresInARow ?? 0) > 0;
  }

  reset(id: number): void {
    this.#entries.get(id)?.breaker.close();
    this.#forget(id);
  }

  close(): void {
    for (const id of this.#entries.keys()) this.#forget(id);
  }

  #forget(id: number): void {
    this.#entries.get(id)?.breaker.shutdown();
    this.#entries.delete(id);
  }

  #entryOf({ id, revision }: { id: number; revision: number }): Entry {
    const known = this.#entries.get(id);
    if (known && known.revision >= revision) return known;
    this.#forget(id);
    // opossum opens on a share of failures within a window. That is too eager or never at a quiet desk, and slow
    // after a busy spell, so its threshold is put out of reach and `run` opens it on failures in a row.
    const breaker = new CircuitBreaker((action: () => Promise<unknown>) => action(), {
      timeout: false,
      resetTimeout: BREAKER_OPEN_MS,
      volumeThreshold: Number.MAX_SAFE_INTEGER,
      errorThresholdPercentage: 0,
      errorFilter: (error) => !this.#isFailure(error),
      rollingCountTimeout: 600_000,
      rollingCountBuckets: 2,
      rollingPercentilesEnabled: false,
      enableSnapshots: false,
    });
    const entry = { breaker, revision, failuresInARow: 0 };
    this.#entries.set(id, entry);
    return entry;
  }
}
