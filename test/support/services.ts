import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { SYSTEM } from '@lobbypass/contracts';
import { createLog, loadConfig, runServices, type Host, type Service } from '@lobbypass/runtime';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { tempFolder } from './processes.ts';
import { lacksServers, prepareMysql } from './servers.ts';

export const callAs = (caller = {}, more = {}) => ({
  requestId: randomUUID(),
  caller: { ...SYSTEM, id: 'account:1', actor: 'tester', address: '127.0.0.1', ...caller },
  deadline: Infinity,
  ...more,
});

/** Runs services inside the test's own process until the test ends. `ask` sends them commands as a gateway would. */
export async function runForTest(services: Service[], env = {}) {
  const folder = tempFolder('services');
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const config = loadConfig(folder, {
    SERVER_PORT: '0',
    SERVER_ADDRESS: '127.0.0.1',
    SECRET_KEY: 'k'.repeat(32),
    ...env,
  });

  const logs = [];
  let host: Host;
  const probe: Service = { name: 'gateway', start: async (given) => void (host = given) };
  const running = await runServices(config, [...services, probe], {
    log: createLog('info', { write: (line) => logs.push(JSON.parse(line)) }),
  });
  onTestFinished(() => running.close());
  return {
    host,
    logs,
    close: running.close,
    url: `http://127.0.0.1:${running.port}`,
    ask: (command, input, call = callAs()) => host.bus.ask(command, input, call),
  };
}

/** Declares a suite once for SQLite and once for MySQL. `database()` gives the settings of an empty one. */
export function onEachDatabase(title: string, suite: (database: () => Record<string, string>) => void) {
  describe(`${title} (SQLite)`, () => {
    suite(() => {
      const folder = tempFolder('data');
      onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
      return { DATA_DIR: folder };
    });
  });
  describe.skipIf(lacksServers())(`${title} (MySQL)`, () => {
    let mysql;
    let databases = 0;
    beforeAll(async () => (mysql = await prepareMysql(['--innodb-flush-log-at-trx-commit=2'])).start());
    afterAll(() => mysql?.close());
    suite(() => ({ DATABASE_URL: mysql.url(`test${++databases}`) }));
  });
}
