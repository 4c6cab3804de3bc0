import { SERVICES, type ServiceName } from '@lobbypass/contracts';
import { createLog, runServices, StartupError, type Config } from '@lobbypass/runtime';
import { loadServices } from './services.ts';
import { onShutdownSignal } from './signals.ts';

/** Runs the named services, or all five, until a signal ends them. */
export async function start(config: Config, named: ServiceName[]): Promise<void> {
  const names = SERVICES.filter((name) => named.length === 0 || named.includes(name));
  if (!config.nats && names.length < SERVICES.length) {
    throw new StartupError(
      'Services in separate processes need the setting nats.url. Set it, or name no service to run all five.',
    );
  }

  const log = createLog(config.logLevel);
  const { signal, received } = onShutdownSignal(config.server.drainMs);
  const services = await loadServices(names);
  if (signal.aborted) return;
  const running = await runServices(config, services, { log, cancel: signal }).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  if (!running) return;

  const url = names.includes('gateway') ? `http://localhost:${running.port}` : undefined;
  log.info({ services: names, port: running.port, url }, 'Lobbypass is ready');
  await received;
  log.info('Stopping');
  await running.close();
}
