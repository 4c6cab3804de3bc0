import { appendFileSync, openSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { SERVICES, type ServiceName } from '@lobbypass/contracts';
import { createLog, runServices, StartupError, type Config, type Log } from '@lobbypass/runtime';
import { scheduleBackups } from './backup/schedule.ts';
import { claimDataFolder } from './data-folder.ts';
import { loadServices } from './services.ts';
import { onShutdownSignal } from './signals.ts';

/** Runs the named services, or all five, until a signal ends them. */
export async function start(config: Config, named: ServiceName[], logFile?: string): Promise<void> {
  const names = SERVICES.filter((name) => named.length === 0 || named.includes(name));
  if (!config.nats && names.length < SERVICES.length) {
    throw new StartupError(
      'Services in separate processes need the setting nats.url. Set it, or name no service to run all five.',
    );
  }

  // On a large machine V8 lets garbage reach three times what is live, and SQLite's statements are freed only with it.
  setFlagsFromString('--heap-growing-percent=40');

  const log = createLog(config.logLevel, logFile === undefined ? undefined : appendingTo(logFile));
  const isEmbedded = !config.mysql && !config.nats;
  try {
    const lock = isEmbedded ? await claimDataFolder(config.dataDir) : undefined;
    await run(config, names, log, isEmbedded);
    lock?.close();
  } catch (error) {
    // Whoever asked for a log file does not see standard error.
    if (logFile !== undefined) log.fatal({ err: error }, 'Lobbypass could not start');
    throw error;
  }
}

async function run(config: Config, names: ServiceName[], log: Log, isEmbedded: boolean): Promise<void> {
  const { signal, received } = onShutdownSignal(config.server.drainMs);
  const services = await loadServices(names);
  if (signal.aborted) return;
  const running = await runServices(config, services, { log, cancel: signal }).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  if (!running) return;
  const backups = isEmbedded ? scheduleBackups(config, log) : undefined;

  const url = names.includes('gateway') ? `http://localhost:${running.port}` : undefined;
  log.info({ services: names, port: running.port, url }, 'Lobbypass is ready');
  await received;
  log.info('Stopping');
  await Promise.all([backups?.close(), running.close()]);
}

function appendingTo(path: string): { write(line: string): void } {
  let file: number;
  try {
    file = openSync(path, 'a', 0o640);
  } catch (error) {
    throw new StartupError(`Cannot write the log to ${path} (${(error as NodeJS.ErrnoException).code}).`);
  }
  return {
    write(line) {
      try {
        appendFileSync(file, line);
      } catch {
        // A full disk must not turn a log line into a failed request.
      }
    },
  };
}
