import type { DeviceKind } from '@lobbypass/contracts';
import type { Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import type { Host } from '../process/host.ts';
import type { Database } from '../store/database.ts';
import { Breakers } from './breakers.ts';
import { DeviceStates } from './states.ts';

/** What a service keeps track of for its kind of device: their breakers, their states and their speed. */
export class DeviceHealth implements Closable {
  readonly breakers: Breakers;
  readonly states: DeviceStates;
  readonly #kind: DeviceKind;
  readonly #latency: ReturnType<Metrics['latency']>;

  constructor({ log, metrics }: Host, db: Database, kind: DeviceKind) {
    this.breakers = new Breakers(kind, metrics);
    this.states = new DeviceStates(db, kind, log);
    this.#kind = kind;
    this.#latency = metrics.latency('device_duration_seconds', 'Time that a device took', ['kind', 'outcome']);
  }

  /** Gives the function that stops the clock, with `ok` or a refusal's code. */
  startClock(): (outcome: string) => void {
    const stop = this.#latency.startTimer({ kind: this.#kind });
    return (outcome) => void stop({ outcome });
  }

  close(): Promise<void> {
    this.breakers.close();
    return this.states.close();
  }
}
