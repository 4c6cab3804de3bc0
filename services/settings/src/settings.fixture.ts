import { checkLogo, invalid, listLocalPrinters, SIGNALS } from '@lobbypass/contracts';
import * as contracts from '@lobbypass/contracts';
import { connectDatabase, handle, loadConfig, type Service } from '@lobbypass/runtime';
import { expect, onTestFinished } from 'vitest';
import { callAs, runForTest } from '../../../test/support/services.ts';
import { settings } from './index.ts';
import { storage } from './storage.ts';

export const LOGO = 'data:image/png;base64,R09PRA==';
export const BROKEN_LOGO = 'data:image/png;base64,QkFE';

export const aRouter = (fields = {}) => ({ name: 'Lobby', address: '127.0.0.1', apiUser: 'api', ...fields });
export const aPrinter = (fields = {}) => ({ name: 'Desk', address: '127.0.0.1', ...fields });
export const aTicket = (fields = {}) => ({ name: 'Plain', content: '${user} ${pass}', ...fields });
export const anAccount = (fields = {}) => ({ name: 'ana', role: 'DESK', password: 'correct horse', ...fields });
export const aKey = (fields = {}) => ({ name: 'pms', role: 'DESK', ...fields });

/** The problem that a command is refused with. */
export const refusalOf = (answer: Promise<unknown>) =>
  answer.then(
    (reply) => expect.unreachable(`Not refused: ${JSON.stringify(reply)}`),
    (error) => error.problem ?? Promise.reject(error),
  );

export const outcomeOf = (answer: Promise<unknown>) =>
  answer.then(
    () => 'ok',
    (error) => error.code,
  );

export const invalidAt = (property: string) => ({ code: 'invalid', errors: [{ property }] });

export const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));

/** One replica, with stand-ins for printing and audit. Its commands are sent as an administrator of all sites. */
export async function openSettings(env: Record<string, string>) {
  const printing = { local: ['Kitchen'], logosChecked: 0, whileAsked: async () => {} };
  const seen = new Map();
  const signals = { accessChanged: 0 };
  const neighbours: Service = {
    name: 'printing',
    async start({ bus, own }) {
      own(bus.consume(async (events) => events.forEach((event) => seen.set(event.id, event))));
      own(bus.onSignal(SIGNALS.accessChanged, () => signals.accessChanged++));
      own(
        await bus.serve('printing', [
          handle(listLocalPrinters, async () => {
            await printing.whileAsked();
            return printing.local.map((address) => ({ address, via: 'CUPS' }));
          }),
          handle(checkLogo, ({ logo }) => {
            printing.logosChecked++;
            if (logo === BROKEN_LOGO) throw invalid({ property: 'logo', message: 'cannot be decoded' });
            return {};
          }),
        ]),
      );
    },
  };
  const { ask, host, logs, close } = await runForTest([neighbours, settings], env);
  const db = await connectDatabase(host.config, storage);
  onTestFinished(() => db.close());
  onTestFinished(() => expect(logs.filter(({ level }) => level === 'error')).toEqual([]));

  function as(caller = {}) {
    const send = (command, input = {}) => ask(command, input, callAs(caller));
    const client = (resource) => ({
      list: (filter = {}, paging = {}) =>
        send(resource.list, { filter, paging: { page: 0, size: 20, sort: [], ...paging } }),
      get: (id) => send(resource.get, { id }),
      create: (fields) => send(resource.create, fields),
      replace: (id, fields) => send(resource.replace, { id, fields }),
      patch: (id, changes) => send(resource.patch, { id, changes }),
      remove: (id) => send(resource.remove, { id }),
    });
    const names = ['sites', 'routers', 'printers', 'tickets', 'accounts', 'apiKeys'];
    return { send, ...Object.fromEntries(names.map((name) => [name, client(contracts[name])])) };
  }

  /** Every event so far whose type begins with `prefix`, once the outbox is empty. */
  async function events(prefix = '') {
    await expect.poll(() => db.table('outbox').whereNull('published')).toEqual([]);
    return [...seen.values()].filter(({ type }) => type.startsWith(prefix));
  }

  return { ...as(), as, events, signals, printing, db, host, logs, close };
}

/** Sites 1, 2 and 3, with an administrator of site 1, one of site 2, and one of both. */
export async function openChain(env: Record<string, string>) {
  const chain = await openSettings(env);
  await chain.sites.create({ name: 'Playa', language: 'es' });
  await chain.sites.create({ name: 'Alpine' });
  return {
    chain,
    first: chain.as({ sites: [1] }),
    second: chain.as({ sites: [2] }),
    both: chain.as({ sites: [1, 2] }),
  };
}

async function createEmptyDatabase(env: Record<string, string>) {
  const db = await connectDatabase(loadConfig(import.meta.dirname, env), storage);
  await db.em.getPlatform().getSchemaGenerator(db.em.getDriver(), db.em).ensureDatabase();
  await db.close();
}

/** Two replicas that start together on an empty MySQL database. SQLite allows one, which then plays both parts. */
export async function openReplicas(env: Record<string, string>) {
  if (env.DATABASE_URL) await createEmptyDatabase(env);
  const [one, two = one] = await Promise.all(times(env.DATABASE_URL ? 2 : 1, () => openSettings(env)));
  const events = async (prefix) => {
    const all = [...(await one.events(prefix)), ...(await two.events(prefix))];
    return [...new Map(all.map((event) => [event.id, event])).values()];
  };
  return { one, two, either: (index: number) => (index % 2 ? two : one), events };
}
