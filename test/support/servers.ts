import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, freePort, greets, lacks, manage, tempFolder, until } from './processes.ts';

// Private NATS and MariaDB servers on free loopback ports: local binaries if present, else Testcontainers.

const natsServer = findProgram('nats-server');
const mariadbd = findProgram('mariadbd');
const hasDocker = () => spawnSync('docker', ['info'], { timeout: 10_000 }).status === 0;

export const lacksServers = () =>
  lacks('nats-server and mariadbd (or a Docker engine)', (natsServer && mariadbd) || hasDocker());

function local(program: string, port: number, args: (folder: string) => string[]) {
  const folder = tempFolder('server');
  const server = manage(program, args(folder), { isReady: () => greets(port) });
  return {
    port,
    folder,
    start: server.start,
    stop: server.stop,
    kill: server.kill,
    /** Kills it and deletes its data. */
    async wipe() {
      await server.kill();
      for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
    },
    async close() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function inContainer(image: string, port: number, inner: number, command: string[], environment = {}) {
  let container;
  const docker = (verb: string) => void (container && spawnSync('docker', [verb, container.getId()]));
  return {
    port,
    async start() {
      const { GenericContainer } = await import('testcontainers');
      docker('start');
      container ??= await new GenericContainer(image)
        .withCommand(command)
        .withEnvironment(environment)
        .withExposedPorts({ container: inner, host: port })
        .start();
      await until(image, () => greets(port));
    },
    stop: async () => docker('stop'),
    kill: async () => docker('kill'),
    wipe: async () => void (await container?.stop(), (container = undefined)),
    close: async () => void (await container?.stop()),
  };
}

/** Not yet started. */
export async function prepareNats(extraArgs: string[] = []) {
  const port = await freePort();
  const server = natsServer
    ? local(natsServer, port, (folder) => ['-a', '127.0.0.1', '-p', String(port), '-js', '-sd', folder, ...extraArgs])
    : inContainer('nats:2.11', port, 4222, ['-js', '-sd', '/data', ...extraArgs]);
  return { ...server, url: `nats://127.0.0.1:${port}` };
}

/** Not yet started. Lobbypass makes the database that a URL names, so `url('other')` is a fresh one. */
export async function prepareMysql(extraArgs: string[] = []) {
  const port = await freePort();
  const server = mariadbd
    ? local(mariadbd, port, (folder) => {
        mkdirSync(join(folder, 'data'));
        // Without grant tables the server needs no installation step, which would take most of a test's time.
        const args = [
          ...['--no-defaults', '--skip-grant-tables', '--skip-name-resolve', '--bind-address=127.0.0.1'],
          ...[`--port=${port}`, `--datadir=${folder}/data`, `--socket=${folder}/socket`, `--tmpdir=${folder}`],
          ...['--innodb-log-file-size=32M', '--max-connections=500'],
          ...(process.getuid?.() === 0 ? ['--user=root'] : []),
          ...extraArgs,
        ];
        // InnoDB survives a kill only once its new files have been closed cleanly.
        spawnSync(mariadbd, [...args, '--bootstrap'], { stdio: 'ignore' });
        return args;
      })
    : inContainer('mariadb:11.4', port, 3306, ['--max-connections=500', ...extraArgs], {
        MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: '1',
      });
  return { ...server, url: (database = 'lobbypass') => `mysql://root@127.0.0.1:${port}/${database}` };
}
