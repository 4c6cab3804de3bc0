import { expect, test } from 'vitest';
import { inBothModes, openHotel } from '../support/system.ts';

const WITHIN_MS = 10_000;

async function printRefused(api, query = 'profile=1day') {
  const began = Date.now();
  const { status, body } = await api.get(`/api/print?${query}`);
  expect(Date.now() - began).toBeLessThan(WITHIN_MS);
  expect([status, body.ok]).toEqual([200, false]);
  return body;
}

inBothModes('the main job', (product, mode) => {
  test('one request makes a user with its plan, a ticket and a log entry', async () => {
    const { api, router, printer } = await openHotel(product.api);
    expect((await api.get('/api/profiles')).body).toEqual({ profiles: ['1hour', '1day'], ok: true, message: null });

    const { body, headers } = await api.get('/api/print?profile=1day');

    const { username, password } = body;
    expect(body).toEqual({
      ok: true,
      message: null,
      username: expect.stringMatching(/^[a-z2-9]{6}$/),
      password: expect.any(String),
    });
    expect(router.users()).toMatchObject([{ name: username, password, plans: ['1day'] }]);
    expect(printer.tickets.map(({ text }) => text)).toEqual([
      expect.stringContaining(`User: ${username}\nPass: ${password}\nPlan: 1day`),
    ]);
    await expect
      .poll(() => api.list('/api/userLogs'))
      .toMatchObject([{ username, profile: '1day', router: 'Lobby', printer: 'Desk', ticket: 'Guest' }]);

    const servicesThatLogged = () => {
      const lines = product
        .logs()
        .split('\n')
        .filter((line) => line.includes(headers.get('x-request-id')));
      return [...new Set(lines.map((line) => JSON.parse(line).service))].sort();
    };
    await expect.poll(servicesThatLogged).toEqual(['gateway', 'printing', 'settings', 'usermanager']);
    expect(product.logs()).not.toContain(password);
  });

  test.each([
    [
      'a wrong router password',
      { routerFields: { apiPassword: 'wrong' } },
      'profile=1day',
      /refused the login.*API user and password/,
    ],
    ['an unknown profile', {}, 'profile=1d', /no profile "1d". Choose one of: 1hour, 1day/],
    ['no choice among profiles', {}, '', /which profile.*1hour, 1day/],
    ['a missing User Manager', { router: { dialect: 'none' } }, 'profile=1day', /no User Manager package/],
    ['an API user who may only read', { router: { readOnly: true } }, 'profile=1day', /not enough permissions.*write/],
  ])('%s is explained, and leaves nothing behind', async (_case, options, query, message) => {
    const { api, router, printer } = await openHotel(product.api, options);

    expect(await printRefused(api, query)).toEqual({
      ok: false,
      message: expect.stringMatching(message),
      username: null,
      password: null,
    });

    expect(router.users()).toEqual([]);
    expect(printer.connectionsSeen).toBe(0);
  });

  test.each(['v7', 'v6'])('a user whose plan %s refuses is taken back', async (dialect) => {
    const { api, router } = await openHotel(product.api, { router: { dialect } });
    router.failNext({
      command: /user-profile\/add|activate-profile/,
      when: 'before',
      how: 'trap',
      message: 'failure: database is full',
    });

    expect((await printRefused(api)).message).toContain('database is full');
    expect(router.users()).toEqual([]);
  });

  test('a dead router, or one that says nothing, is named', async () => {
    const { api, router } = await openHotel(product.api);
    await router.stop();
    expect((await printRefused(api)).message).toMatch(/router "Lobby" cannot be reached: it refused the connection/);

    await router.start();
    router.failNext({ command: '/login', when: 'before', how: 'silence' });
    expect((await printRefused(api)).message).toMatch(/router "Lobby" cannot be reached: it did not answer/);
  });

  test('with a dead printer the desk still gets the code', async () => {
    const { api, router, printer } = await openHotel(product.api);
    await printer.stop();

    const { message, username, password } = await printRefused(api);

    expect(message).toMatch(/printer "Desk"/);
    expect(router.users()).toMatchObject([{ name: username, password, plans: ['1day'] }]);
  });

  test('settings, vouchers and the log survive a restart', async () => {
    const { api, router } = await openHotel(product.api);
    const before = (await api.get('/api/print?profile=1day')).body;

    expect(await Promise.all(product.processes.map((part) => part.stop()))).toEqual(product.processes.map(() => 0));
    await product.start();

    expect((await api.get('/api/print?profile=1day')).body.ok).toBe(true);
    expect(router.users()).toHaveLength(2);
    expect((await api.list('/api/vouchers'))[0]).toMatchObject({
      username: before.username,
      password: before.password,
    });
    await expect.poll(() => api.list('/api/userLogs')).toHaveLength(2);
  });

  if (mode !== 'distributed') return;

  test.each(['settings', 'usermanager', 'printing'])('a stopped %s service is named', async (service) => {
    const { api, router } = await openHotel(product.api);
    await product.replicasOf(service)[0].stop();

    expect((await printRefused(api)).message).toContain(`The ${service} service`);

    expect(router.users().map(({ plans }) => plans)).toEqual(service === 'printing' ? [['1day']] : []);
    await product.start();
    expect((await api.get('/api/print?profile=1day')).body.ok).toBe(true);
  });

  test('audit being down stops no ticket, and it catches up, even from a NATS that has lost its data', async () => {
    const { api } = await openHotel(product.api);
    await product.replicasOf('audit')[0].stop();

    const { ok, username } = (await api.get('/api/print?profile=1day')).body;
    expect(ok).toBe(true);
    await product.nats.wipe();
    await product.start();

    await expect.poll(() => api.list('/api/userLogs'), { timeout: 40_000 }).toMatchObject([{ username }]);
  });

  test.each(['nats', 'mysql'])('%s restarting needs no restart of ours', async (server) => {
    const { api } = await openHotel(product.api);
    await product[server].kill();
    await printRefused(api);

    await product.start();

    const { ok, username } = (await api.get('/api/print?profile=1day')).body;
    expect(ok).toBe(true);
    await expect.poll(() => api.list('/api/userLogs')).toMatchObject([{ username }]);
  });
});
