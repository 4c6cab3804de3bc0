import type { Refusal } from '@lobbypass/contracts';

/** Per printer and replica. */
export const MAX_WAITING = 100;

interface Waiter {
  admit(): void;
  refuse(refusal: Refusal): void;
}

/** A first-come queue for each printer. A waiter leaves it when its time is up, so a dead printer collects none. */
export class Queues {
  /** A printer has an entry while someone has the turn. */
  readonly #waiting = new Map<number, Set<Waiter>>();

  isBusy(printer: number): boolean {
    return this.#waiting.has(printer);
  }

  /** Runs `work` in its turn, or rejects with `busy()` if the queue is full or the turn does not come by `until`. */
  async run<T>(printer: number, until: number, work: () => Promise<T>, busy: () => Refusal): Promise<T> {
    const waiting = this.#waiting.get(printer);
    if (!waiting) this.#waiting.set(printer, new Set());
    else if (waiting.size >= MAX_WAITING) throw busy();
    else await wait(waiting, until, busy);
    try {
      return await work();
    } finally {
      const [next] = this.#waiting.get(printer) ?? [];
      if (next) next.admit();
      else this.#waiting.delete(printer);
    }
  }

  refuseWaiting(printer: number, refusal: Refusal): void {
    for (const waiter of this.#waiting.get(printer) ?? []) waiter.refuse(refusal);
  }
}

function wait(waiting: Set<Waiter>, until: number, busy: () => Refusal): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => waiter.refuse(busy()), Math.max(0, until - Date.now()));
    const leave = (): void => {
      clearTimeout(timer);
      waiting.delete(waiter);
    };
    const waiter: Waiter = { admit: () => (leave(), resolve()), refuse: (refusal) => (leave(), reject(refusal)) };
    waiting.add(waiter);
  });
}
