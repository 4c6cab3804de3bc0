import { startLink } from '@lobbypass/simulators';
import { describe, expect, onTestFinished, test } from 'vitest';
import { until } from '../support/processes.ts';
import { inBothModes, openHotel } from '../support/system.ts';

const PRINT = '/api/print?profile=1day';
const keyed = (key) => ({ 'idempotency-key': key });
const sent = (router, path) => router.commands.filter(([command]) => command.endsWith(path)).length;
const batchOf = async (api, id) => (await api.get(`/api/batches/${id}`)).body;

/** The router holds exactly the active vouchers, each with one plan, and the log lists every voucher once. */
async function expectBooksToBalance({ api, router }, strangers = []) {
  const vouchers = await api.list('/api/vouchers?size=1000');
  const active = vouchers
    .filter(({ state }) => state === 'ACTIVE')
    .map(({ username, password }) => `${username} ${password} 1day`);
  const onRouter = () =>
    router
      .users()
      .filter(({ name }) => !strangers.includes(name))
      .map(({ name, password, plans }) => `${name} ${password} ${plans}`)
      .sort();
  await expect.poll(onRouter).toEqual(active.sort());
  await expect
    .poll(async () => (await api.list('/api/userLogs?size=1000')).map(({ voucher }) => voucher).sort())
    .toEqual(vouchers.map(({ id }) => id).sort());
  expect(router.orphanPlans()).toEqual([]);
  return vouchers;
}

inBothModes(
  'under faults',
  (product) => {
    const gateways = (api, count) =>
      Array.from({ length: count }, (_, n) => api.at(product.urls[n % product.urls.length]));
    async function crash(meanwhile = () => {}) {
      await Promise.all(product.replicasOf('usermanager').map((replica) => replica.kill()));
      meanwhile();
      await product.start();
    }

    test('repeats of one key, at once and on any replica, give one voucher and one ticket', async () => {
      const hotel = await openHotel(product.api);

      // A repeat that has waited too long for the first is told so, and asks again.
      const click = (api) =>
        api.get(PRINT, keyed('click')).then((answer) => !/still running/.test(answer.body.message) && answer);

      const answers = await Promise.all(gateways(hotel.api, 8).map((api) => until('an answer', () => click(api))));

      expect(answers.map(({ body }) => body)).toEqual(Array(8).fill({ ...answers[0].body, ok: true }));
      expect(await expectBooksToBalance(hotel)).toHaveLength(1);
      expect(hotel.printer.tickets).toHaveLength(1);
    });

    test('a key is refused with other parameters, and is free for another caller', async () => {
      const { api, as } = await openHotel(product.api);
      const first = (await api.post('/api/vouchers', { profile: '1day' }, keyed('k'))).body;

      expect((await api.post('/api/vouchers', { profile: '1hour' }, keyed('k'))).status).toBe(422);
      expect((await (await as('DESK')).post('/api/vouchers', { profile: '1day' }, keyed('k'))).body.id).toBeGreaterThan(
        first.id,
      );
    });

    test('a repeat after a failure prints the ticket that was missing', async () => {
      const { api, printer } = await openHotel(product.api, { printer: { paper: 'out' } });
      const first = (await api.get(PRINT, keyed('k'))).body;
      printer.configure({ paper: 'ok' });

      expect((await api.get(PRINT, keyed('k'))).body).toEqual({ ...first, ok: true, message: null });
      expect(printer.tickets.map(({ text }) => text)).toEqual([expect.stringContaining(first.password)]);
    });

    const STEPS = ['user/add', 'user/set', 'cookie/remove', 'user-profile/remove', 'user/remove', 'user-profile/add'];
    describe.each(['before', 'after'])('a link cut %s', (when) => {
      test.each(STEPS)('%s still replaces the room, once', async (command) => {
        const hotel = await openHotel(product.api);
        await hotel.api.create('/api/vouchers', { profile: '1day', username: 'Room03' });
        hotel.router.logIn('Room03');
        hotel.router.failNext({ command, when, how: 'reset' });

        await hotel.api.create('/api/vouchers', { profile: '1day', username: 'Room03' });

        expect((await expectBooksToBalance(hotel)).map(({ state }) => state)).toEqual(['REPLACED', 'ACTIVE']);
        expect(hotel.router.online('Room03')).toBe(0);
      });

      test('the plan of an extension gives one more plan, not two', async () => {
        const { api, router } = await openHotel(product.api);
        const { id } = await api.create('/api/vouchers', { profile: '1day' });
        router.failNext({ command: 'user-profile/add', when, how: 'reset' });

        for (const gateway of gateways(api, 2))
          expect((await gateway.post(`/api/vouchers/${id}/extend`, {}, keyed('more'))).status).toBe(200);

        expect(router.users()).toMatchObject([{ plans: ['1day', '1day'] }]);
      });
    });

    test("after a crash half-made users go, strangers' stay, and a repeated key gets its voucher", async () => {
      const hotel = await openHotel(product.api);
      const { api, router } = hotel;
      const stranger = router.addUser({ name: 'NoPlan', password: 'theirs' });
      router.failNext({ command: 'user-profile/add', when: 'before', how: 'silence', times: Infinity });
      for (const key of ['repeated', 'forgotten']) api.get(PRINT, keyed(key)).catch(() => {});
      await expect.poll(() => sent(router, 'user-profile/add')).toBeGreaterThanOrEqual(2);

      await crash(() => router.clearFaults());

      await expect.poll(async () => (await api.get(PRINT, keyed('repeated'))).body.ok).toBe(true);
      expect(await expectBooksToBalance(hotel, ['NoPlan'])).toHaveLength(1);
      expect(router.user('NoPlan')).toEqual(stranger);
      expect(hotel.printer.tickets).toHaveLength(1);
    });

    test('desks that replace one room at once leave one user, and the other vouchers read REPLACED', async () => {
      const hotel = await openHotel(product.api);

      await Promise.all(
        gateways(hotel.api, 4).map((api) => api.create('/api/vouchers', { profile: '1day', username: 'Room03' })),
      );

      expect((await expectBooksToBalance(hotel)).map(({ state }) => state)).toEqual([
        'REPLACED',
        'REPLACED',
        'REPLACED',
        'ACTIVE',
      ]);
    });

    test('a dead router is no longer dialled, and a revocation is finished when it is back', async () => {
      const { api, router } = await openHotel(product.api);
      const { id } = await api.create('/api/vouchers', { profile: '1day' });
      router.failNext({ command: '/login', when: 'before', how: 'close', times: Infinity });
      router.dropConnections();
      for (let attempt = 0; attempt < 30; attempt++) await api.get('/api/profiles');
      expect(sent(router, '/login')).toBeLessThan(15);
      expect((await api.post(`/api/vouchers/${id}/revoke`)).body.message).toMatch(
        /cannot be reached.*keeps trying to revoke/,
      );

      router.clearFaults();

      await expect.poll(async () => (await api.get(`/api/vouchers/${id}`)).body.state).toBe('REVOKED');
      expect(router.users()).toEqual([]);
    });

    test('work that waits for a dead router is finished when the router is moved, and closed when it is deleted', async () => {
      const [moved, deleted] = await Promise.all([1, 2].map(() => openHotel(product.api)));
      const link = await startLink({ target: moved.router.port });
      onTestFinished(() => link.close());
      await moved.api.patch(`/api/routers/${moved.saved.router.id}`, { port: link.port });
      const [first, second] = await Promise.all(
        [moved, deleted].map(({ api }) => api.create('/api/vouchers', { profile: '1day' })),
      );
      await Promise.all([link.stop(), deleted.router.stop()]);
      await Promise.all([first, second].map(({ id }) => product.api.post(`/api/vouchers/${id}/revoke`)));
      const read = async ({ id }) => (await product.api.get(`/api/vouchers/${id}`)).body;
      expect([await read(first), await read(second)]).toMatchObject([{ ending: 'REVOKED' }, { ending: 'REVOKED' }]);

      await moved.api.patch(`/api/routers/${moved.saved.router.id}`, { port: moved.router.port });
      await deleted.api.delete(`/api/routers/${deleted.saved.router.id}`);

      await expect.poll(() => read(first)).toMatchObject({ state: 'REVOKED', stillOnline: false });
      await expect.poll(() => read(second)).toMatchObject({ state: 'REVOKED', stillOnline: true });
      expect(moved.router.users()).toEqual([]);
    });

    test('a batch resumes to its exact count after a cut link and a crash, and a desk does not wait for it', async () => {
      const hotel = await openHotel(product.api, { router: { workMs: 2 } });
      const { api, router } = hotel;
      router.failNext({ command: 'user-profile/add', when: 'after', how: 'reset', skip: 130 });
      router.failNext({ command: 'user-profile/add', when: 'after', how: 'silence', skip: 450 });
      const { status, headers, body } = await api.post('/api/batches', { profile: '1day', count: 600 }, keyed('cards'));
      expect([status, headers.get('location')]).toEqual([202, expect.stringMatching(`/api/batches/${body.id}$`)]);

      await expect.poll(() => sent(router, 'user-profile/add')).toBeGreaterThan(452);
      await api.create('/api/vouchers', { profile: '1day' });
      expect((await batchOf(api, body.id)).state).toBe('RUNNING');
      await crash();

      expect((await api.post('/api/batches', { profile: '1day', count: 600 }, keyed('cards'))).body.id).toBe(body.id);
      await expect.poll(() => batchOf(api, body.id), { timeout: 40_000 }).toMatchObject({ state: 'DONE', issued: 600 });
      expect(await expectBooksToBalance(hotel)).toHaveLength(601);
    });

    test('a batch that the router refuses fails with the reason, and keeps what it made', async () => {
      const hotel = await openHotel(product.api);
      hotel.router.failNext({
        command: 'user-profile/add',
        when: 'before',
        how: 'trap',
        message: 'failure: disk full',
        skip: 20,
        times: Infinity,
      });

      const { id } = await hotel.api.create('/api/batches', { profile: '1day', count: 100 });

      await expect
        .poll(() => batchOf(hotel.api, id))
        .toMatchObject({ state: 'FAILED', issued: 20, problem: { message: expect.stringContaining('disk full') } });
      expect(await expectBooksToBalance(hotel)).toHaveLength(20);
    });

    test("a batch's tickets stop when the paper ends, and go on from there when asked", async () => {
      const { api, printer, saved } = await openHotel(product.api);
      printer.onTicket(() => printer.tickets.length === 3 && printer.configure({ paper: 'out' }));
      const { id } = await api.create('/api/batches', { profile: '1day', count: 6, printer: saved.printer.id });
      await expect.poll(() => batchOf(api, id)).toMatchObject({ state: 'DONE', printState: 'FAILED' });
      const { printed } = await batchOf(api, id);
      printer.configure({ paper: 'ok' });

      await api.create(`/api/batches/${id}/print`, {});

      await expect.poll(() => batchOf(api, id)).toMatchObject({ printState: 'DONE', printed: 6 });
      const names = (await api.list(`/api/batches/${id}/vouchers`)).map(({ username }) => username);
      expect(printer.tickets.map(({ text }) => /User: (\w+)/.exec(text)[1])).toEqual([
        ...names.slice(0, 3),
        ...names.slice(printed),
      ]);
    });
  },
  { replicas: 2 },
);
