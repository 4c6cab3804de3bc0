import type { Call, DeviceCondition, DeviceKind, DeviceState } from '@lobbypass/contracts';
import type { Log } from '../log.ts';
import { startLoop, type Closable, type Loop } from '../loop.ts';
import type { Database, Rows, Tables } from '../store/database.ts';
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

interface Report {
  call: Call;
  device: Device;
  sighting: Sighting;
  at: number;
  done: () => void;
}

/** An unchanged state is written again only so often, to keep `checked` roughly true without a commit per ticket. */
const REFRESH_MS = 60_000;
/** How long a sighting that is no news waits for others, with which it shares its queries. */
const GATHER_MS = 1000;
const REPORTS_A_ROUND = 500;

const states = (tables: Tables): Rows<StateRow> => tables.table<StateRow>('device_states');
const conditionOf = (sighting: Sighting): DeviceCondition => ({ code: null, message: null, ...sighting });
const isSame = (a: DeviceCondition | undefined, b: DeviceCondition): boolean =>
  a?.state === b.state && a.code === b.code;

/** The last known state of each device. A change is announced once, whichever replicas see it. */
export class DeviceStates implements Closable {
  readonly #db: Database;
  readonly #kind: DeviceKind;
  readonly #loop: Loop;
  readonly #waiting: Report[] = [];
  /** By this replica. Another may have seen something else since, so it decides only what is urgent. */
  readonly #lastSeen = new Map<number, DeviceCondition>();

  constructor(db: Database, kind: DeviceKind, log: Log) {
    this.#db = db;
    this.#kind = kind;
    this.#loop = startLoop({ name: `record ${kind} states`, log, everyMs: GATHER_MS, run: () => this.#round() });
  }

  /** Records in the background and in order: news at once, and the rest within a second. */
  report(call: Call, device: Device, sighting: Sighting, done = (): void => {}): void {
    this.#waiting.push({ call, device, sighting, at: Date.now(), done });
    if (!isSame(this.#lastSeen.get(device.id), conditionOf(sighting))) this.#loop.wake();
    this.#lastSeen.set(device.id, conditionOf(sighting));
  }

  /** As `report`, but at once. It resolves when that is done or has failed. */
  record(call: Call, device: Device, sighting: Sighting): Promise<void> {
    return new Promise((done) => {
      this.report(call, device, sighting, done);
      this.#loop.wake();
    });
  }

  async list(): Promise<DeviceState[]> {
    const rows = await states(this.#db);
    return rows.map((row) => ({ ...row, since: toInstant(row.since), checked: toInstant(row.checked) }));
  }

  async close(): Promise<void> {
    await this.#loop.close();
    while (this.#waiting.length > 0) await this.#round().catch(() => {});
  }

  async #round(): Promise<boolean> {
    const reports = this.#waiting.splice(0, REPORTS_A_ROUND);
    if (reports.length === 0) return false;
    try {
      const ids = reports.map(({ device }) => device.id);
      const known = new Map((await states(this.#db).whereIn('id', ids)).map((row) => [row.id, row]));
      const confirmed = new Set<number>();
      for (const report of reports) {
        const { id } = report.device;
        const row = known.get(id);
        const seen = conditionOf(report.sighting);
        if (!row || !isSame(row, seen)) known.set(id, await this.#change(report));
        else if (report.at - row.checked >= REFRESH_MS) {
          confirmed.add(id);
          // The same trouble may have another cause by now, or the device another name.
          const { message, ...same } = seen;
          if (message !== row.message)
            await states(this.#db)
              .where({ id, ...same })
              .update({ message });
        }
      }
      if (confirmed.size > 0)
        await states(this.#db)
          .whereIn('id', [...confirmed])
          .update({ checked: Date.now() });
    } finally {
      reports.forEach(({ done }) => done());
    }
    return reports.length === REPORTS_A_ROUND;
  }

  #change({ call, device: { id, name, site }, sighting, at }: Report): Promise<StateRow> {
    const never = { id, state: 'UNKNOWN', code: null, message: null, since: at, checked: at } as const;
    const after = { ...conditionOf(sighting), id, since: at, checked: at };
    return this.#db.transaction(async (tx) => {
      await states(tx).insert(never).onConflict('id').merge(['id']);
      const before = (await states(tx).where({ id }).forUpdate().first()) ?? never;
      // Another replica may have seen a change while this sighting waited. A time in the future is a wrong clock's.
      if (isSame(before, after) || (before.since > at && before.since <= Date.now())) return before;
      await states(tx).where({ id }).update(after);

      const device = { kind: this.#kind, id, name };
      if (sighting.state !== 'UP') {
        const { state, code, message } = sighting;
        tx.announce(call, state === 'DOWN' ? 'device.down' : 'device.warning', site.id, { ...device, code, message });
      } else if (before.state !== 'UNKNOWN') tx.announce(call, 'device.up', site.id, device);
      return after;
    });
  }
}
