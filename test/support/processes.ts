import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

export const tempFolder = (label: string) => mkdtempSync(join(tmpdir(), `lobbypass-${label}-`));

export const findProgram = (name: string) =>
  [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin']
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

/** For `describe.skipIf`: true, loudly, when something that the tests need is missing. In CI it throws instead. */
export function lacks(what: string, available: unknown) {
  if (available) return false;
  if (process.env.CI) throw new Error(`${what} is missing, and CI must run every test.`);
  process.stderr.write(`\n!!! SKIPPING TESTS: ${what} is missing. See docs/development.md. !!!\n\n`);
  return true;
}

const handedOut = new Set<number>();

/** A port below the ephemeral range, so that no outgoing connection takes it while its server restarts. */
export async function freePort() {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(10_000, 32_000);
    if (handedOut.has(port)) continue;
    const server = createServer().listen(port, '127.0.0.1');
    if (await once(server, 'listening').catch(() => false)) {
      await new Promise((resolve) => server.close(resolve));
      handedOut.add(port);
      return port;
    }
  }
  throw new Error('Found no free port');
}

export async function until<T>(what: string, check: () => T | Promise<T>, timeoutMs = 60_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await delay(50);
  }
}

/** Whether a server on loopback sends its greeting, as NATS and MySQL both do. */
export function greets(port: number) {
  return new Promise<boolean>((resolve) => {
    const socket = connect(port, '127.0.0.1').setTimeout(1000, () => socket.destroy());
    socket.on('error', () => {}).on('close', () => resolve(false));
    socket.once('data', () => (resolve(true), socket.destroy()));
  });
}

const children = new Set<ReturnType<typeof spawn>>();
process.once('exit', () => children.forEach((child) => child.kill('SIGKILL')));

/** A child process that can be stopped, killed and started again. `output` spans all its runs. */
export function manage(program: string, args: string[], { cwd = undefined, env = process.env, isReady }) {
  let child: ReturnType<typeof spawn> | undefined;
  let exited: Promise<number | null> = Promise.resolve(null);
  const end = (signal: NodeJS.Signals) => (child?.kill(signal), exited);

  const managed = {
    output: '',
    get pid() {
      return child?.pid;
    },
    get running() {
      return child !== undefined;
    },
    /** Starts it without waiting for it to be ready. */
    launch() {
      if (child) return;
      const started = (child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] }));
      children.add(started);
      for (const stream of [started.stdout, started.stderr])
        stream.setEncoding('utf8').on('data', (text) => (managed.output += text));
      exited = once(started, 'close').then(([code]) => {
        children.delete(started);
        child = undefined;
        return code;
      });
    },
    async start() {
      managed.launch();
      await until(`${program} ${args.join(' ')}`, () => {
        if (!child) throw new Error(`${program} ${args.join(' ')} ended:\n${managed.output.slice(-4000)}`);
        return isReady();
      });
    },
    /** These resolve with the exit code. */
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
    exited: () => exited,
  };
  return managed;
}
