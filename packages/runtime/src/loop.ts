import { describeError, type Log } from './log.ts';
import { pause } from './time.ts';

export interface Closable {
  close(): Promise<void> | void;
}

export interface Loop extends Closable {
  /** Runs another round now, or straight after the current one. */
  wake: () => void;
  close(): Promise<void>;
}

interface LoopOptions {
  name: string;
  log: Log;
  everyMs: number;
  /** One round. True means that more is waiting, so the next begins at once. */
  run: (closing: AbortSignal) => Promise<boolean | void>;
}

const RETRY_MS = 500;

/** Background work that outlives its failures. Rounds never overlap, and `close` waits for the current one. */
export function startLoop({ name, log, everyMs, run }: LoopOptions): Loop {
  const closing = new AbortController();
  let woken = new AbortController();
  let lastFailure: string | undefined;

  async function round(): Promise<void> {
    woken = new AbortController();
    try {
      const more = await run(closing.signal);
      if (lastFailure) log.info({ loop: name }, 'Background work runs again');
      lastFailure = undefined;
      // The embedded database never waits, so without this turn a busy loop would starve the sockets.
      await new Promise(setImmediate);
      if (!more) await pause(everyMs, woken.signal);
    } catch (err) {
      if (describeError(err) !== lastFailure && !closing.signal.aborted) {
        log.warn({ err, loop: name }, 'Background work failed, and will be tried again');
      }
      lastFailure = describeError(err);
      await pause(RETRY_MS, closing.signal);
    }
  }

  const finished = (async () => {
    await Promise.resolve();
    while (!closing.signal.aborted) await round();
  })();

  return {
    wake: () => woken.abort('woken'),
    close: () => {
      closing.abort();
      woken.abort();
      return finished;
    },
  };
}

/** Work that was started and not awaited, counted so that a shutdown can wait for it. */
export class Tasks implements Closable {
  readonly #running = new Set<Promise<unknown>>();
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  get size(): number {
    return this.#running.size;
  }

  add(work: Promise<unknown>): void {
    const task = work
      .catch((err: unknown) => this.#log.warn({ err }, 'A background task failed'))
      .finally(() => this.#running.delete(task));
    this.#running.add(task);
  }

  async close(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
