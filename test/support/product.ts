import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SERVICES } from '@lobbypass/contracts';
import { client } from './client.ts';
import { freePort, manage, tempFolder } from './processes.ts';
import { prepareMysql, prepareNats } from './servers.ts';

export const LOBBYPASS = fileURLToPath(new URL('../../packages/cli/bin/lobbypass.js', import.meta.url));

/** Runs the built command to its end, in a product's folder and with its settings. */
export const lobbypass = ({ folder, settings }, args: string[], env = {}) =>
  new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd: folder, env: { ...settings, ...env }, timeout: 50_000 };
    const child = execFile(process.execPath, [LOBBYPASS, ...args], options, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
  });

export const isReady = (port: number) =>
  fetch(`http://127.0.0.1:${port}/health/ready`).then(
    async (response) => (await response.text(), response.ok),
    () => false,
  );

/**
 * The built product as real processes, not yet started: one for `embedded`; for `distributed`, `replicas` of each
 * service, with their own NATS and MariaDB.
 */
export async function prepareProduct(
  mode: 'embedded' | 'distributed',
  { env = {}, replicas = 1, bin = LOBBYPASS } = {},
) {
  const folder = tempFolder(mode);
  const [nats, mysql] = mode === 'distributed' ? await Promise.all([prepareNats(), prepareMysql()]) : [];
  const settings = {
    PATH: process.env.PATH,
    SERVER_ADDRESS: '127.0.0.1',
    ...(nats && { NATS_URL: nats.url, DATABASE_URL: mysql.url(), SECRET_KEY: 'the same secret key for every service' }),
    ...env,
  };

  const processes = [];
  for (const service of mode === 'embedded' ? ['all'] : SERVICES.flatMap((name) => Array(replicas).fill(name))) {
    const port = await freePort();
    const managed = manage(process.execPath, [bin, 'start', ...(service === 'all' ? [] : [service])], {
      cwd: folder,
      env: { ...settings, SERVER_PORT: String(port) },
      isReady: () => isReady(port),
    });
    processes.push(Object.assign(managed, { service, port }));
  }
  const replicasOf = (name: string) => processes.filter(({ service }) => service === name || service === 'all');
  const urls = replicasOf('gateway').map(({ port }) => `http://127.0.0.1:${port}`);

  return {
    mode,
    folder,
    /** The environment of its processes, for other `lobbypass` commands. */
    settings,
    nats,
    mysql,
    processes,
    replicasOf,
    urls,
    /** A caller from loopback with no credentials. */
    api: client(urls[0]),
    logs: () => processes.map(({ output }) => output).join(''),
    /** Starts whatever is not running, all at once, so every run tries some order. */
    async start() {
      await Promise.all([...processes, nats, mysql].map((part) => part?.start()));
    },
    async close() {
      await Promise.all(processes.map((part) => part.kill()));
      await Promise.all([nats?.close(), mysql?.close()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
