import { describe, expect, test } from 'vitest';
import { inBothModes, openHotel } from '../support/system.ts';

const HOTSPOT = { backend: 'HOTSPOT', validity: { '1hour': '1h', '1day': '1d' } };
const GENERATIONS = [
  ['User Manager 7', { router: { dialect: 'v7' } }],
  ['User Manager 6', { router: { dialect: 'v6', digitsAsPosition: true } }],
  ['User Manager 5', { router: { dialect: 'v5', login: 'challenge', activateById: false } }],
  ['User Manager 4.17', { router: { dialect: 'credits', login: 'challenge' } }],
  ['the hotspot list', { router: { dialect: 'none' }, routerFields: HOTSPOT }],
];

const print = async (api, query = '') => (await api.get(`/api/print?profile=1day&${query}`)).body;
const everyUser = (router) => [...router.users(), ...router.hotspotUsers()];
const soon = (ms) => new Date(Date.now() + ms).toISOString();

inBothModes(
  'users and their vouchers',
  (product) => {
    describe.each(GENERATIONS)('on %s', (_name, options) => {
      test('a room is replaced: a new password, no old plan, and the previous guest logged out', async () => {
        const { api, router } = await openHotel(product.api, options);
        await api.create('/api/vouchers', { username: 'Room03', profile: '1hour' });
        router.logIn('Room03');

        const { ok, password } = await print(api, 'username=Room03');

        expect(ok).toBe(true);
        expect(everyUser(router)).toMatchObject([{ name: 'Room03', password, plans: ['1day'], disabled: false }]);
        expect([router.online('Room03'), router.cookies('Room03'), router.orphanPlans()]).toEqual([0, 0, []]);
        expect((await api.list('/api/vouchers')).map(({ state }) => state)).toEqual(['REPLACED', 'ACTIVE']);
      });

      test('a voucher is looked up, disconnected, extended and revoked', async () => {
        const { api, router } = await openHotel(product.api, options);
        const { id, username, password } = await api.create('/api/vouchers', { profile: '1hour' });
        const path = `/api/vouchers/${id}`;
        const usage = async () => (await api.get(`${path}/usage`)).body;
        expect((await usage()).status).toBe('NEVER_USED');

        router.logIn(username, { mac: '02:00:00:00:00:01' });
        expect(await usage()).toMatchObject({ status: 'ONLINE', devices: [{ mac: '02:00:00:00:00:01' }] });
        expect((await api.post(`${path}/disconnect`)).body).toMatchObject({ disconnected: 1 });
        expect([router.online(username), router.cookies(username)]).toEqual([0, 0]);

        router.useUp(username);
        expect(() => router.logIn(username)).toThrow();
        expect((await api.post(`${path}/extend`, { profile: '1day' })).body).toMatchObject({
          password,
          profile: '1day',
        });
        router.logIn(username);

        expect((await api.post(`${path}/revoke`)).body.state).toBe('REVOKED');
        expect([everyUser(router), router.online(username), router.cookies(username)]).toEqual([[], 0, 0]);
        expect((await usage()).status).toBe('MISSING');
        expect((await api.post(`${path}/reprint`)).body.code).toBe('voucher-ended');
      });

      test('a batch makes exactly its count, each with one plan', async () => {
        const { api, router } = await openHotel(product.api, options);

        const { id } = await api.create('/api/batches', { profile: '1day', count: 120 });

        await expect
          .poll(async () => (await api.get(`/api/batches/${id}`)).body)
          .toMatchObject({ state: 'DONE', issued: 120 });
        const codes = (await api.list(`/api/batches/${id}/vouchers?size=200`)).map(
          ({ username, password }) => `${username} ${password} 1day`,
        );
        expect(
          everyUser(router)
            .map(({ name, password, plans }) => `${name} ${password} ${plans}`)
            .sort(),
        ).toEqual(codes.sort());
      });
    });

    test('4.17 prints the comment of a credit, and does without the sentences that it may lack', async () => {
      const profiles = [{ name: '1day', label: 'Un día', validity: '1d' }];
      const first = await openHotel(product.api, { router: { dialect: 'credits', profiles, addCredit: false } });
      const bare = await openHotel(product.api, {
        router: { dialect: 'credits', addCredit: false, creditMenu: false, commentOnAdd: false },
        routerFields: { validity: { '1day': '1d' } },
      });

      for (const { api, router } of [first, bare]) {
        expect((await print(api)).ok).toBe(true);
        expect(router.users()).toMatchObject([{ limitUptime: '1d' }]);
      }
      expect(first.printer.tickets[0].text).toContain('Plan: Un día');
    });

    test("User Manager 6 offers only the customer's profiles, whatever their character set, and takes numbers as names", async () => {
      const profiles = [{ name: 'día', label: 'Un día', owner: 'hotel' }, { name: 'staff' }];
      const { api, router, printer } = await openHotel(product.api, {
        router: {
          dialect: 'v6',
          customers: ['admin', 'hotel'],
          profiles,
          nameEncoding: 'win1252',
          digitsAsPosition: true,
        },
        routerFields: { customer: 'hotel' },
      });
      router.addUser({ name: 'first', password: 'x' });

      expect((await api.get('/api/print?username=0')).body.ok).toBe(true);

      expect(router.users().map(({ name, plans }) => [name, plans])).toEqual([
        ['first', []],
        ['0', ['día']],
      ]);
      expect(printer.tickets[0].text).toContain('Plan: Un día');
    });

    test('a profile is matched exactly, as the router has it at that moment', async () => {
      const { api, router } = await openHotel(product.api);
      await print(api);

      router.removeProfile('1day');
      router.addProfile({ name: '1day-premium', validity: '1d' });

      expect((await print(api)).message).toContain('no profile "1day"');
      expect((await api.get('/api/print?profile=1day-premium')).body.ok).toBe(true);
      expect(router.users()).toHaveLength(2);
    });

    test("codes follow the router's prefix, lengths and alphabet, and may be their own password", async () => {
      const { api, saved } = await openHotel(product.api, {
        routerFields: { prefix: 'Pre_', usernameLength: 8, passwordLength: 3, alphabet: 'XYZ' },
      });
      expect(await print(api)).toMatchObject({
        username: expect.stringMatching(/^Pre_[XYZ]{8}$/),
        password: expect.stringMatching(/^[XYZ]{3}$/),
      });

      await api.patch(`/api/routers/${saved.router.id}`, { fixedPassword: true });
      const { username, password } = await print(api);

      expect(password).toBe(username);
      await expect.poll(async () => (await api.list('/api/userLogs'))[1]?.username).toBe(username);
      expect((await api.get('/api/events?size=100')).text).not.toContain(password);
    });

    test('sequential names are zero-filled, wrap to 1, replace, and are never handed out twice', async () => {
      const { api, router } = await openHotel(product.api, {
        routerFields: { prefix: 'P', usernameLength: 2, sequential: true, nextNumber: 95 },
      });
      router.addUser({ name: 'P01', password: 'old', plans: ['1hour'] });

      const made = await Promise.all(
        Array.from({ length: 12 }, (_, n) =>
          api.at(product.urls[n % product.urls.length]).create('/api/vouchers', { profile: '1day' }),
        ),
      );

      expect(
        made
          .map(({ username }) => username)
          .sort()
          .join(' '),
      ).toBe('P01 P02 P03 P04 P05 P06 P07 P95 P96 P97 P98 P99');
      expect(router.users().map(({ plans }) => plans)).toEqual(Array(12).fill(['1day']));
    });

    test('a random name replaces nobody, and running out of names is said', async () => {
      const { api, router } = await openHotel(product.api, { routerFields: { alphabet: 'ab', usernameLength: 3 } });
      const taken = ['aaa', 'aab', 'aba', 'abb', 'baa', 'bab', 'bba'].map((name) =>
        router.addUser({ name, password: 'theirs' }),
      );

      expect((await print(api)).username).toBe('bbb');
      expect((await print(api)).message).toContain('run out of usernames');
      expect(router.users().slice(0, 7)).toEqual(taken);
    });

    test('a username is only ever text to the router', async () => {
      const { api, router } = await openHotel(product.api);
      const username = '=x=|?#|/system/reboot "ñ"';

      await api.create('/api/vouchers', { profile: '1day', username });

      expect(router.users()).toMatchObject([{ name: username, plans: ['1day'] }]);
    });

    test('vouchers are found by username or note, whatever the case and accents', async () => {
      const { api } = await openHotel(product.api);
      await api.create('/api/vouchers', { profile: '1day', username: 'Room_12', note: 'Señora NÚÑEZ, 100%' });
      await api.create('/api/vouchers', { profile: '1day', username: 'Room-12', note: 'O’Brien, Straße' });
      const found = async (q) =>
        (await api.list(`/api/vouchers?q=${encodeURIComponent(q)}`)).map(({ username }) => username);

      for (const q of ['nunez', 'SEÑORA', 'room_', '%']) expect(await found(q)).toEqual(['Room_12']);
      expect(await found('nunez senora')).toEqual(['Room_12']);
      expect(await found("o'brien STRASSE")).toEqual(['Room-12']);
    });

    test("a check-out time is read in the site's zone, and must be ahead", async () => {
      const { api, router } = await openHotel(product.api);
      const year = new Date().getFullYear() + 1;

      const voucher = await api.create('/api/vouchers', {
        profile: '1day',
        validUntil: `${year}-07-01T11:00`,
        devices: 3,
      });

      expect(voucher.validUntil).toBe(`${year}-07-01T09:00:00.000Z`);
      expect(router.users()).toMatchObject([{ sharedUsers: 3 }]);
      expect((await api.post('/api/vouchers', { profile: '1day', validUntil: soon(-1000) })).body.errors).toMatchObject(
        [{ property: 'validUntil' }],
      );
    });

    test('a voucher ends at check-out, also if the router was away, spares later guests, and can be brought back', async () => {
      const { api, router } = await openHotel(product.api);
      const validUntil = soon(4000);
      const [leaving] = await Promise.all(
        ['Leaving', 'Reissued', 'ByHand'].map((username) =>
          api.create('/api/vouchers', { profile: '1day', username, validUntil }),
        ),
      );
      const later = await api.create('/api/vouchers', { profile: '1day', username: 'Reissued' });
      router.removeUser('ByHand');
      router.addUser({ name: 'ByHand', password: 'theirs', plans: ['1day'] });
      for (const name of ['Leaving', 'Reissued', 'ByHand']) router.logIn(name);
      await router.stop();
      await expect
        .poll(async () => (await api.get(`/api/vouchers/${leaving.id}`)).body)
        .toMatchObject({ state: 'ACTIVE', ending: 'EXPIRED' });

      await router.start();

      await expect.poll(() => api.list('/api/vouchers?state=ACTIVE')).toMatchObject([{ id: later.id }]);
      expect(
        ['Leaving', 'Reissued', 'ByHand'].map((name) => [router.online(name), router.user(name)?.password]),
      ).toEqual([
        [0, undefined],
        [1, later.password],
        [1, 'theirs'],
      ]);

      expect((await api.post(`/api/vouchers/${leaving.id}/extend`, { validUntil: soon(3_600_000) })).body.state).toBe(
        'ACTIVE',
      );
      expect(router.user('Leaving')).toMatchObject({ password: leaving.password, plans: ['1day'] });
    });

    test('a revocation that leaves the guest online says so', async () => {
      const { api, router } = await openHotel(product.api, { router: { acceptsDisconnects: false } });
      const { id, username } = await api.create('/api/vouchers', { profile: '1day' });
      router.logIn(username);
      router.failNext({
        command: 'hotspot/active/print',
        when: 'before',
        how: 'trap',
        message: 'no such command prefix',
        times: Infinity,
      });

      const { status, body } = await api.post(`/api/vouchers/${id}/revoke`);

      expect([status, body.message]).toEqual([
        502,
        expect.stringMatching(/no longer works, but the router "Lobby" refused to disconnect/),
      ]);
      expect((await api.get(`/api/vouchers/${id}`)).body).toMatchObject({ state: 'REVOKED', stillOnline: true });
      expect((await api.post(`/api/vouchers/${id}/revoke`)).status).toBe(502);

      router.configure({ acceptsDisconnects: true });
      expect((await api.post(`/api/vouchers/${id}/revoke`)).body.stillOnline).toBe(false);
      expect(router.online(username)).toBe(0);
    });

    test('a user that was edited on the router beyond recognition is left there, and that is said', async () => {
      const { api, router } = await openHotel(product.api);
      const { id } = await api.create('/api/vouchers', { profile: '1day', username: 'Room03' });
      await api.post('/api/run', { command: '/user-manager/user/set|=numbers=Room03|=comment=VIP|=password=easy' });

      expect((await api.post(`/api/vouchers/${id}/revoke`)).body.message).toContain('is left there');
      expect(router.users()).toHaveLength(1);
    });

    test('reissuing a room whose user was deleted by hand logs its last guest out', async () => {
      const { api, router } = await openHotel(product.api);
      await print(api, 'username=Room03');
      router.logIn('Room03');
      router.removeUser('Room03');

      await print(api, 'username=Room03');

      expect([router.online('Room03'), router.cookies('Room03')]).toEqual([0, 0]);
    });

    test('a router that takes no ids gets numbers as names only where they cannot be rows', async () => {
      const { api, router } = await openHotel(product.api, { router: { dialect: 'v6', activateById: false } });

      expect((await print(api, 'username=101')).ok).toBe(true);
      expect((await print(api, 'username=0')).message).toContain('put a letter in front');
      expect(router.users()).toMatchObject([{ name: '101', plans: ['1day'] }]);
    });

    test('a router sent back as it was fetched keeps a counter that has moved since, unless it was edited', async () => {
      const { api, saved } = await openHotel(product.api, { routerFields: { sequential: true, usernameLength: 2 } });
      const putThenPrint = async (changes) => {
        await api.put(`/api/routers/${saved.router.id}`, { ...saved.router, ...changes });
        return (await print(api)).username;
      };

      expect([
        await putThenPrint({}),
        await putThenPrint({ ssid: 'Guests' }),
        await putThenPrint({ nextNumber: 50 }),
      ]).toEqual(['01', '02', '50']);
    });

    test('the router check names what will break vouchers, and the command that mends it', async () => {
      const { api, saved, router } = await openHotel(product.api);
      const problems = async (path, body) => {
        const { findings } = (await api.post(path, body)).body;
        return Object.fromEntries(findings.filter(({ level }) => level !== 'OK').map(({ check, fix }) => [check, fix]));
      };
      const path = `/api/routers/${saved.router.id}/check`;
      expect(await problems(path)).toEqual({});

      router.configure({
        useProfiles: false,
        acceptsDisconnects: false,
        clockOffsetMs: -3_600_000,
        useRadius: false,
        readOnly: true,
      });
      router.addProfile({ name: 'week', validity: '1w', starts: 'assigned' });
      expect(await problems(path)).toEqual({
        'use-profiles': '/user-manager set use-profiles=yes',
        'profile-start': '/user-manager profile set [find name="week"] starts-when=first-auth',
        radius: '/ip hotspot profile set [find] use-radius=yes',
        rights: expect.stringContaining('policy=read,write,api'),
        disconnects: '/radius incoming set accept=yes',
        clock: '/system ntp client set enabled=yes',
      });

      const unsaved = async (changes) =>
        Object.keys(await problems('/api/routers/check', { ...saved.router, ...changes }));
      expect(await unsaved({ apiPassword: 'wrong' })).toEqual(['login']);
      for (const [dialect, check] of [
        ['none', 'package'],
        ['v6', 'customer'],
      ]) {
        const other = await openHotel(product.api, { router: { dialect } });
        expect(await unsaved({ port: other.router.port, customer: 'nobody' })).toContain(check);
      }
    });

    test("/api/run is cancelled at its limits and leaves the desk's connection alone", async () => {
      const { api, router } = await openHotel(product.api, { router: { logRows: 10_001 } });
      await print(api);

      const huge = (await api.get('/api/run?command=/log/print')).body;
      await api.get('/api/run?command=/quit');

      expect([huge.ok, huge.message, huge.result.length]).toEqual([
        false,
        expect.stringContaining('limit of 10000 rows'),
        10_000,
      ]);
      expect(router.commands.map(([command]) => command)).toContain('/cancel');
      await expect.poll(() => router.connections).toBe(1);
    });
  },
  { replicas: 2 },
);
