import { Refusal, SIGNALS } from '@lobbypass/contracts';
import type { Host } from '@lobbypass/runtime';

/** Per replica. The second keeps one caller from taking every place. */
const MAX_WATCHERS = 500;
export const MAX_WATCHERS_PER_CALLER = 50;

export interface Watcher {
  readonly callerId: string;
  wake(): void;
  /** Some account or key has changed, perhaps this watcher's. */
  doubt(): void;
  end(): void;
}

/** The open event streams of this replica. They share one subscription to each signal. */
export class Watchers {
  readonly #open = new Set<Watcher>();
  readonly #stopping: AbortSignal;

  constructor(host: Host) {
    this.#stopping = host.stopping;
    host.own(host.bus.onSignal(SIGNALS.trailGrew, () => this.#open.forEach((watcher) => watcher.wake())));
    host.own(host.bus.onSignal(SIGNALS.accessChanged, () => this.#open.forEach((watcher) => watcher.doubt())));
    host.stopping.addEventListener('abort', () => this.#open.forEach((watcher) => watcher.end()));
    host.metrics.gauge('event_watchers', 'Open event streams', [], () => [[{}, this.#open.size]]);
  }

  add(watcher: Watcher): void {
    if (this.#stopping.aborted)
      throw new Refusal('service-unavailable', 'Lobbypass is stopping. Try again in a moment.');
    const own = [...this.#open].filter(({ callerId }) => callerId === watcher.callerId);
    if (this.#open.size >= MAX_WATCHERS || own.length >= MAX_WATCHERS_PER_CALLER) {
      throw new Refusal(
        'overloaded',
        `Too many event streams are open: the limit is ${MAX_WATCHERS_PER_CALLER} for one caller and ${MAX_WATCHERS} in all. Close one, or try again later.`,
      );
    }
    this.#open.add(watcher);
  }

  remove(watcher: Watcher): void {
    this.#open.delete(watcher);
  }
}
