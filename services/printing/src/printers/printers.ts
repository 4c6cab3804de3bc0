import { isRefusal, type Call, type PrinterAccess, type Refusal } from '@lobbypass/contracts';
import {
  DeviceHealth,
  withLease,
  type Closable,
  type Database,
  type Host,
  type Lease,
  type Sighting,
  type Transaction,
} from '@lobbypass/runtime';
import { timesOf, type Connection, type Outcome, type Route, type Times } from './connection.ts';
import { Habits } from './habits.ts';
import { localRoute, type Outlet } from './local/outlet.ts';
import { networkRoute } from './network.ts';
import { Queues } from './queues.ts';
import { busy, paperLow } from './troubles.ts';

/** The sole use of a printer, across replicas. */
export interface Turn {
  readonly lease: Lease;
  /** Opens the printer, which refuses if it is in trouble, and has closed it again when it settles. */
  connect<T extends Outcome | undefined>(use: (connection: Connection) => Promise<T>): Promise<T>;
}

export interface Condition {
  sighting: Sighting;
  answersStatus: boolean;
}

/** What stands between a job and a printer: its breaker, its queue and its lease. It records what it sees there. */
export class Printers implements Closable {
  readonly health: DeviceHealth;
  readonly #host: Host;
  readonly #db: Database;
  readonly #outlets: Outlet[];
  readonly #queues = new Queues();
  readonly #habits = new Habits();

  constructor(host: Host, db: Database, outlets: Outlet[]) {
    this.#host = host;
    this.#db = db;
    this.#outlets = outlets;
    this.health = new DeviceHealth(host, db, 'printer');
  }

  isBusy({ id }: PrinterAccess): boolean {
    return this.#queues.isBusy(id);
  }

  /** Forgets all that is held against the printer. */
  reset({ id }: PrinterAccess): void {
    this.health.breakers.reset(id);
    this.#habits.forget(id);
  }

  /** `prepare` runs in the transaction that takes the lease. The breaker is outermost, so an open one spares the queue. */
  withTurn<T, Prepared>(
    printer: PrinterAccess,
    call: Call,
    prepare: (tx: Transaction) => Promise<Prepared>,
    work: (turn: Turn, prepared: Prepared) => Promise<T>,
  ): Promise<T> {
    const times = timesOf(call);
    const tooLate = (): Refusal => busy(printer.name);
    const giveUp = (): never => {
      throw tooLate();
    };

    const inTurn = async (): Promise<T> => {
      try {
        if (Date.now() >= times.startBy) giveUp();
        const route = await this.#routeTo(printer, times);
        const connect: Turn['connect'] = (use) => this.#connect(route, printer, call, use);
        const claim = { name: `printer:${route.place}`, until: times.startBy, prepare };
        return await withLease(this.#db, claim, (lease, prepared) => work({ lease, connect }, prepared), giveUp);
      } catch (error) {
        const sighting = sightingOf(error);
        if (sighting) this.health.states.report(call, printer, sighting);
        // Those behind would each wait seconds to learn the same.
        if (isRefusal(error, 'printer-unreachable')) this.#queues.refuseWaiting(printer.id, error);
        throw error;
      }
    };
    return this.health.breakers.run(printer, () => this.#queues.run(printer.id, times.startBy, inTurn, tooLate));
  }

  /** Asks for the printer's status and prints nothing. It resolves once the state is on record. */
  async probe(printer: PrinterAccess, call: Call): Promise<Condition> {
    let condition: Condition = { sighting: { state: 'UP' }, answersStatus: false };
    const look = (connection: Connection): Promise<undefined> => {
      condition = { sighting: sightingAt(connection, printer), answersStatus: connection.answersStatus };
      return Promise.resolve(undefined);
    };
    try {
      await this.withTurn(
        printer,
        call,
        async () => {},
        (turn) => turn.connect(look),
      );
    } catch (error) {
      const sighting = sightingOf(error);
      if (!sighting) throw error;
      condition = { sighting, answersStatus: this.#habits.of(printer).talks === true };
    }
    await this.health.states.record(call, printer, condition.sighting);
    return condition;
  }

  close(): Promise<void> {
    return this.health.close();
  }

  async #routeTo(printer: PrinterAccess, times: Times): Promise<Route> {
    if (printer.type === 'LOCAL') return localRoute(this.#outlets, printer, times);
    return networkRoute({ printer, times, habit: this.#habits.of(printer) }, this.#host.config.devices.networks);
  }

  async #connect<T extends Outcome | undefined>(
    route: Route,
    printer: PrinterAccess,
    call: Call,
    use: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const stopClock = this.health.startClock();
    try {
      const connection = await route.open();
      const outcome = await use(connection).finally(() => connection.close());
      const trouble = outcome && 'trouble' in outcome ? outcome.trouble : undefined;
      stopClock(trouble?.code ?? 'ok');
      const sighting = trouble ? sightingOf(trouble) : sightingAt(connection, printer);
      if (sighting) this.health.states.report(call, printer, sighting);
      return outcome;
    } catch (error) {
      if (isRefusal(error)) stopClock(error.code);
      throw error;
    }
  }
}

const sightingAt = (connection: Connection, { name }: PrinterAccess): Sighting =>
  connection.paperLow ? paperLow(name) : { state: 'UP' };

/** Undefined for trouble that says nothing about the printer itself. */
function sightingOf(error: unknown): Sighting | undefined {
  if (!isRefusal(error, 'printer-unreachable', 'paper-out', 'cover-open', 'printer-error', 'address-forbidden')) return;
  return { state: 'DOWN', code: error.code, message: error.message };
}
