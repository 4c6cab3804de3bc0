import { listDevices, type DeviceKind } from '@lobbypass/contracts';
import type { Bus } from '../bus/bus.ts';
import { backgroundCall } from '../bus/handler.ts';
import type { Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import type { Host } from '../process/host.ts';
import type { Database } from '../store/database.ts';
import { Breakers } from './breakers.ts';
import { DeviceStates } from './states.ts';

/** Well within the time that Prometheus gives a scrape. */
const LIST_WITHIN_MS = 2000;

/** What a service keeps track of for its kind of device: their breakers, their states and their speed. */
export class DeviceHealth implements Closable {
  readonly breakers: Breakers;
  readonly states: DeviceStates;
  readonly #kind: DeviceKind;
  readonly #latency: ReturnType<Metrics['latency']>;

  constructor({ bus, log, metrics }: Host, db: Database, kind: DeviceKind) {
    this.breakers = new Breakers(kind);
    this.states = new DeviceStates(db, kind, log);
    this.#kind = kind;
    this.#latency = metrics.latency('device_duration_seconds', 'Time that a device took', ['kind', 'outcome']);
    metrics.gauge('breakers', 'Devices by the state of their breaker', ['kind', 'state'], async () => {
      await this.#forgetDeleted(bus).catch((err: unknown) => log.debug({ err }, 'Could not list the devices'));
      const open = this.breakers.open.length;
      return [
        [{ kind, state: 'open' }, open],
        [{ kind, state: 'closed' }, this.breakers.size - open],
      ];
    });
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

  /** Nothing tries a deleted device again, so its breaker would stay open, and its alert firing, for good. */
  async #forgetDeleted(bus: Bus): Promise<void> {
    const { open } = this.breakers;
    if (open.length === 0) return;
    const devices = await bus.ask(listDevices, {}, backgroundCall({ deadline: Date.now() + LIST_WITHIN_MS }));
    const saved = new Set(devices.filter(({ kind }) => kind === this.#kind).map(({ id }) => id));
    for (const id of open) if (!saved.has(id)) this.breakers.reset(id);
  }
}
