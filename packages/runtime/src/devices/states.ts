import type { Call, DeviceCondition, DeviceKind, DeviceState } from '@lobbypass/contracts';
import type { Log } from '../log.ts';
import { Tasks, type Closable } from '../loop.ts';
import type { Database } from '../store/database.ts';
import { toInstant } from '../time.ts';

interface StateRow extends DeviceCondition {
  id: number;
  since: number;
  checked: number;
}

export interface Device {
  id: number;
  name: string;
  site: { id: number };
}

export type Sighting = { state: 'UP' } | { state: 'WARNING' | 'DOWN'; code: string; message: string };

/** An unchanged state is written again only so often, to keep `checked` roughly true without a commit per ticket. */
const REFRESH_MS = 60_000;

/** The last known state of each device. A change is announced once, whichever replicas see it. */
export class DeviceStates implements Closable {
  readonly #db: Database;
  readonly #kind: DeviceKind;
  readonly #tasks: Tasks;
  readonly #latest = new Map<number, Promise<void>>();

  constructor(db: Database, kind: DeviceKind, log: Log) {
    this.#db = db;
    this.#kind = kind;
    this.#tasks = new Tasks(log);
  }

  /** Records in the background and in order, so the caller need not wait. The promise never rejects. */
  report(call: Call, device: Device, sighting: Sighting): Promise<void> {
    const recording = (this.#latest.get(device.id) ?? Promise.resolve()).then(() =>
      this.#record(call, device, sighting),
    );
    const settled = recording.catch(() => {});
    this.#latest.set(device.id, settled);
    this.#tasks.add(recording);
    return settled;
  }

  async list(): Promise<DeviceState[]> {
    const rows = await this.#db.table<StateRow>('device_states');
    return rows.map((row) => ({ ...row, since: toInstant(row.since), checked: toInstant(row.checked) }));
  }

  close(): Promise<void> {
    return this.#tasks.close();
  }

  async #record(call: Call, { id, name, site }: Device, sighting: Sighting): Promise<void> {
    const now = Date.now();
    const seen = { code: null, message: null, ...sighting };
    const matches = (row?: StateRow): boolean => row?.state === seen.state && row.code === seen.code;

    const known = await this.#db.table<StateRow>('device_states').where({ id }).first();
    if (known && matches(known) && now - known.checked < REFRESH_MS) return;

    await this.#db.transaction(async (tx) => {
      const states = (): ReturnType<typeof tx.table<StateRow>> => tx.table<StateRow>('device_states');
      if (!known) await states().insert({ id, state: 'UNKNOWN', since: now, checked: now }).onConflict('id').ignore();
      const before = await states().where({ id }).forUpdate().first();
      await states()
        .where({ id })
        .update({ ...seen, checked: now, since: matches(before) ? before?.since : now });

      const device = { kind: this.#kind, id, name };
      if (matches(before)) return;
      if (sighting.state !== 'UP') {
        const { state, code, message } = sighting;
        tx.announce(call, state === 'DOWN' ? 'device.down' : 'device.warning', site.id, { ...device, code, message });
      } else if (before?.state !== 'UNKNOWN') tx.announce(call, 'device.up', site.id, device);
    });
  }
}
