import type { RequestListener } from 'node:http';
import type { ServiceName } from '@lobbypass/contracts';
import type { Bus } from '../bus/bus.ts';
import type { Config } from '../config/config.ts';
import type { Log } from '../log.ts';
import type { Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import type { Secrets } from '../secrets.ts';

/** What a service is given to run on. */
export interface Host {
  readonly config: Config;
  readonly log: Log;
  readonly bus: Bus;
  readonly secrets: Secrets;
  readonly metrics: Metrics;
  /** Aborts when the process stops taking new work. Whatever would never end by itself must end then. */
  readonly stopping: AbortSignal;
  /** Closes `resource` at shutdown, in reverse order, also when the start fails halfway. */
  own<T extends Closable>(resource: T): T;
  /** The process is ready while every check resolves. */
  addReadyCheck(name: string, check: () => unknown): void;
  /** Takes all requests on `server.port` except those under `/health`. They finish before any resource closes. */
  serveHttp(listener: RequestListener): void;
}

export interface Service {
  readonly name: ServiceName;
  start(host: Host): Promise<void>;
}
