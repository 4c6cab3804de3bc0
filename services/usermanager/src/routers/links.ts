import { isRefusal, Refusal, type Call, type RouterAccess } from '@lobbypass/contracts';
import {
  byDeadline,
  describeSocketError,
  DeviceHealth,
  resolveDevice,
  type Closable,
  type Database,
  type Host,
} from '@lobbypass/runtime';
import type { Lore } from '../dialects/dialect.ts';
import { Connection } from '../routeros/connection.ts';
import { LinkError } from '../routeros/errors.ts';
import { Talk } from '../routeros/talk.ts';
import { explain, sightingOf } from './refusals.ts';
import { RouterSession } from './session.ts';

const CONNECT_MS = 4000;
const SECOND_RUN_MS = 2000;
const IDLE_MS = 5 * 60_000;
/** Per router and replica. */
const MAX_WORK_PER_ROUTER = 200;

export type Dialable = Pick<RouterAccess, 'address' | 'port' | 'tls' | 'tlsFingerprint' | 'apiUser' | 'sealedPassword'>;

interface Link {
  revision: number;
  connection: Promise<Connection>;
  opened?: Connection;
  lore: Lore;
  users: number;
  idle: NodeJS.Timeout;
}

/** One kept-open connection to each router, behind that router's breaker. */
export class RouterLinks implements Closable {
  readonly health: DeviceHealth;
  readonly #host: Host;
  readonly #links = new Map<number, Link>();

  constructor(host: Host, db: Database) {
    this.#host = host;
    this.health = new DeviceHealth(host, db, 'router');
  }

  /** Runs `work` on the shared connection, until the call's deadline. Trouble at the router becomes a Refusal. */
  use<T>(router: RouterAccess, call: Call, work: (session: RouterSession) => Promise<T>): Promise<T> {
    return this.attend(router, call, async () => {
      const link = this.#linkTo(router);
      if (link.users >= MAX_WORK_PER_ROUTER) {
        throw new Refusal('overloaded', `The router "${router.name}" has too much to do. Try again in a moment.`);
      }
      link.users++;
      try {
        const connection = await byDeadline(call.deadline, link.connection, () => {
          throw new LinkError('it did not answer in time');
        });
        return await work(await RouterSession.begin(router, new Talk(connection, call), link.lore));
      } finally {
        link.users--;
        if (this.#links.get(router.id) === link) link.idle.refresh();
        else this.#retire(router.id, link);
      }
    });
  }

  /**
   * As `use`, for work that is safe to run again. A kept connection may have died unnoticed, in a reboot or behind a
   * NAT, so one that breaks under the work is replaced and the work gets a second run.
   */
  async useTwice<T>(router: RouterAccess, call: Call, work: (session: RouterSession) => Promise<T>): Promise<T> {
    let began = false;
    try {
      return await this.use(router, call, (session) => ((began = true), work(session)));
    } catch (error) {
      if (!began || !isRefusal(error, 'router-unreachable') || call.deadline - Date.now() < SECOND_RUN_MS) throw error;
      return this.use(router, call, work);
    }
  }

  /** Runs any work with a router behind its breaker, and records what it shows of the router's state. */
  attend<T>(router: RouterAccess, call: Call, work: () => Promise<T>): Promise<T> {
    const { breakers, states } = this.health;
    return breakers.run(router, async () => {
      const stopClock = this.health.startClock();
      try {
        const result = await work();
        stopClock('ok');
        states.report(call, router, { state: 'UP' });
        return result;
      } catch (cause) {
        const error = explain(cause, router);
        const sighting = sightingOf(error);
        stopClock(isRefusal(error) ? error.code : 'internal');
        if (sighting) states.report(call, router, sighting);
        throw error;
      }
    });
  }

  /** A connection of one's own, to be closed by the caller. */
  async dial(router: Dialable): Promise<Connection> {
    const deadline = Date.now() + CONNECT_MS;
    const { config, secrets } = this.#host;
    const ip = await resolveDevice(router.address, config.devices.networks, deadline).catch((error: unknown) => {
      throw isRefusal(error) ? error : new LinkError(describeSocketError(error));
    });
    const { port, tls, tlsFingerprint: fingerprint, apiUser: user } = router;
    return Connection.open(
      { ip, port, tls, fingerprint, user, password: secrets.unseal(router.sealedPassword) },
      deadline - Date.now(),
    );
  }

  async close(): Promise<void> {
    for (const [id, link] of this.#links) this.#retire(id, link);
    await this.health.close();
  }

  #linkTo(router: RouterAccess): Link {
    const known = this.#links.get(router.id);
    if (known && known.revision >= router.revision && known.opened?.isOpen !== false) return known;
    if (known) this.#retire(router.id, known);

    const link: Link = {
      revision: router.revision,
      connection: this.dial(router),
      lore: { profiles: {} },
      users: 0,
      idle: setTimeout(() => this.#retire(router.id, link), IDLE_MS).unref(),
    };
    link.connection.then(
      (connection) => (link.opened = connection),
      () => this.#retire(router.id, link),
    );
    this.#links.set(router.id, link);
    return link;
  }

  /** The link takes no new work, and closes once its last user has left. */
  #retire(id: number, link: Link): void {
    clearTimeout(link.idle);
    if (this.#links.get(id) === link) this.#links.delete(id);
    if (link.users === 0)
      link.connection.then(
        (connection) => connection.close(),
        () => {},
      );
  }
}
