import { randomUUID } from 'node:crypto';
import { listEvents, notFound, seesSite, sites, userLogs } from '@lobbypass/contracts';
import { connectDatabase, handle } from '@lobbypass/runtime';
import { onTestFinished } from 'vitest';
import { callAs, runForTest } from '../../../test/support/services.ts';
import { audit, storage } from './index.ts';

const SITES = ['Europe/Madrid', 'Asia/Kolkata', 'America/Santiago'].map((timeZone, index) => ({
  id: index + 1,
  name: timeZone.split('/')[1],
  timeZone,
  language: 'en',
}));

/** Answers the two questions that audit asks of settings. */
const settings = {
  name: 'settings',
  async start({ bus, own }) {
    const visible = ({ caller }) => SITES.filter(({ id }) => seesSite(caller, id));
    own(
      await bus.serve('settings', [
        handle(sites.list, ({ paging }, call) => ({
          items: visible(call).slice(0, paging.size),
          total: visible(call).length,
        })),
        handle(
          sites.get,
          ({ id }, call) => visible(call).find((site) => site.id === id) ?? Promise.reject(notFound('site', id)),
        ),
      ]),
    );
  },
};

export const event = (fields = {}) => ({
  specversion: '1.0',
  id: randomUUID(),
  source: '/lobbypass/usermanager',
  type: 'command.run',
  time: '2026-03-01T10:00:00.000Z',
  site: 1,
  actor: 'desk',
  address: '127.0.0.1',
  requestid: randomUUID(),
  data: { router: 'Lobby', command: '/system/identity/print' },
  ...fields,
});

let vouchers = 0;
export const issued = (fields = {}, data = {}) =>
  event({
    type: 'voucher.issued',
    data: {
      ...{ voucher: ++vouchers, username: `guest${vouchers}`, router: 'Lobby', profile: '1 day' },
      ...{ printer: 'Desk', ticket: 'Guest', validUntil: null, batch: null, ...data },
    },
    ...fields,
  });

export const page = (more = {}) => ({ page: 0, size: 1000, sort: [], ...more });

/** The service, a way to hand it events as a publisher would, and a connection of its own to the database. */
export async function startAudit(env, replicas = 1) {
  const running = await runForTest([...Array(replicas).fill(audit), settings], env);
  const db = await connectDatabase(running.host.config, storage);
  onTestFinished(() => db.close());
  const list = (command) => (filter?, caller?, paging?) =>
    running.ask(command, { paging: page(paging), filter: filter ?? {} }, callAs(caller));
  return {
    ...running,
    db,
    events: list(listEvents),
    userLogs: list(userLogs.list),
    deliver: (...events) =>
      running.host.bus.transport.publish(
        events.map((one) => ({ id: '', subject: '', body: typeof one === 'string' ? one : JSON.stringify(one) })),
      ),
  };
}
