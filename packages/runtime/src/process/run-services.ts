import { setMaxListeners } from 'node:events';
import { Bus } from '../bus/bus.ts';
import { createInProcessTransport } from '../bus/in-process.ts';
import type { Transport } from '../bus/transport.ts';
import type { Config } from '../config/config.ts';
import { createLog, type Log } from '../log.ts';
import type { Closable } from '../loop.ts';
import { Metrics } from '../metrics.ts';
import { loadSecrets } from '../secrets.ts';
import { pause } from '../time.ts';
import type { Host, Service } from './host.ts';
import { HttpFront, serveMetrics } from './http.ts';

export interface Running extends Closable {
  readonly port: number;
  /** Fails readiness, waits `server.drain`, finishes the work under way, then closes everything in reverse order. */
  close(): Promise<void>;
}

interface RunOptions {
  /** Default: JSON lines on standard output. */
  log?: Log;
  /** Gives up a start that is still waiting for NATS or the database. */
  cancel?: AbortSignal;
}

/** Starts services in this process, in the order given: list each after those that it asks. */
export async function runServices(
  config: Config,
  services: Service[],
  { log = createLog(config.logLevel), cancel }: RunOptions = {},
): Promise<Running> {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const cancelStart = (): void => stopping.abort();
  cancel?.addEventListener('abort', cancelStart);

  const metrics = new Metrics();
  const http = new HttpFront();
  const resources: Closable[] = [];
  const own = <T extends Closable>(resource: T): T => (resources.push(resource), resource);
  const inProcess = createInProcessTransport(log);

  async function connect({ name }: Service, serviceLog: Log): Promise<Transport> {
    if (!config.nats) return inProcess;
    const { connectNats } = await import('../bus/nats.ts');
    const transport = own(await connectNats(config.nats, name, serviceLog, stopping.signal));
    http.checks.set(`${name} bus`, () => transport.connected || Promise.reject(new Error('NATS is not connected')));
    return transport;
  }

  async function shutDown(drainMs: number): Promise<void> {
    http.enter('stopping');
    await pause(drainMs);
    stopping.abort();
    for (const resource of [http, ...resources.toReversed()]) {
      try {
        await resource.close();
      } catch (err) {
        log.error({ err }, 'Could not close something cleanly');
      }
    }
  }

  try {
    config.notices.forEach((notice) => log.warn(notice));
    await http.listen(config.server);
    if (config.metricsPort !== undefined) own(await serveMetrics(metrics, config.metricsPort, config.server.address));
    const secrets = loadSecrets(config);

    for (const service of services) {
      const serviceLog = log.child({ service: service.name });
      const host: Host = {
        config,
        secrets,
        metrics,
        own,
        log: serviceLog,
        bus: new Bus(await connect(service, serviceLog), serviceLog, metrics),
        stopping: stopping.signal,
        addReadyCheck: (name, check) => void http.checks.set(`${service.name} ${name}`, check),
        serveHttp: (listener) => void (http.listener = listener),
      };
      await service.start(host);
    }
  } catch (error) {
    await shutDown(0);
    throw error;
  } finally {
    cancel?.removeEventListener('abort', cancelStart);
  }

  http.enter('running');
  let closed: Promise<void> | undefined;
  return { port: http.port, close: () => (closed ??= shutDown(config.server.drainMs)) };
}
