import { chooseRouter, listDevices, rememberProfiles, takeNumbers } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import {
  aPrinter,
  aRouter,
  invalidAt,
  openChain,
  openReplicas,
  openSettings,
  outcomeOf,
  refusalOf,
  times,
} from '../settings.fixture.ts';

onEachDatabase('routers', (database) => {
  test('the password is sealed, kept when omitted, and may be blank', async () => {
    const { routers, send, host, db, events, logs } = await openSettings(database());
    const password = async () => host.secrets.unseal((await send(chooseRouter)).sealedPassword);
    const { id } = await routers.create(aRouter());
    expect(await password()).toBe('');

    const replies = [
      await routers.patch(id, { apiPassword: ' hunter2 ' }),
      await routers.replace(id, aRouter()),
      await routers.patch(id, { apiPassword: null }),
      await routers.replace(id, aRouter({ apiPassword: ' hunter2 ' })),
    ];
    expect(await password()).toBe(' hunter2 ');
    expect(await events('router.updated')).toMatchObject([{ data: { fields: ['apiPassword'] } }]);
    expect(await send(chooseRouter)).toMatchObject({ revision: 5 });
    expect(JSON.stringify([replies, await events(), logs, await db.table('routers')])).not.toMatch(/hunter2/);

    await routers.patch(id, { apiPassword: '' });
    expect(await password()).toBe('');
  });

  test('PUT and PATCH keep what the router has learnt, and null restores a default', async () => {
    const { routers, send, events } = await openSettings(database());
    const { id } = await routers.create(aRouter({ prefix: 'h', usernames: ['101'] }));
    await send(takeNumbers, { id, count: 4 });
    await send(rememberProfiles, { id, profiles: ['1 day'] });
    expect(await send(chooseRouter)).toMatchObject({ revision: 1, profiles: ['1 day'] });
    expect(await events('router.updated')).toEqual([]);

    const learnt = { nextNumber: 5, profiles: ['1 day'] };
    expect(await routers.patch(id, { ssid: 'Guests' })).toMatchObject({ ...learnt, prefix: 'h', usernames: ['101'] });
    await routers.replace(id, aRouter({ usernameLength: 4 }));
    expect(await routers.get(id)).toMatchObject({ ...learnt, prefix: '', usernames: [], ssid: null });
    await routers.patch(id, { nextNumber: null, profiles: null, usernameLength: null });
    expect(await routers.get(id)).toMatchObject({ nextNumber: 1, profiles: [], usernameLength: 6 });
    expect(await refusalOf(routers.patch(id, { name: null }))).toMatchObject(invalidAt('name'));

    expect(await routers.patch(id, { tls: 'true' })).toMatchObject({ port: 8729 });
    expect(await routers.patch(id, { tls: false })).toMatchObject({ port: 8728 });
    expect(await routers.patch(id, { tls: true, port: 8728 })).toMatchObject({ port: 8728 });
    await routers.patch(id, { port: 9000 });
    expect(await routers.patch(id, { tls: false })).toMatchObject({ port: 9000 });
    expect(await routers.patch(id, { port: null })).toMatchObject({ port: 8728 });
  });

  test('an address outside devices.networks is not saved', async () => {
    const { routers, printers } = await openSettings({ ...database(), DEVICES_NETWORKS: '127.0.0.1' });
    const { id } = await routers.create(aRouter({ address: 'localhost' }));
    const address = '127.0.0.2';

    expect(await refusalOf(routers.patch(id, { address }))).toMatchObject(invalidAt('address'));
    expect(await refusalOf(printers.create(aPrinter({ address })))).toMatchObject(invalidAt('address'));
  });

  test("the choice is the caller's only router, else the only default, else a list", async () => {
    const { chain, first, second } = await openChain(database());
    expect((await refusalOf(chain.send(chooseRouter))).message).toMatch(/No router is set up/);

    await first.routers.create(aRouter());
    await first.routers.create(aRouter({ name: 'Pool' }));
    await second.routers.create(aRouter({ name: 'Beach' }));
    expect(await second.send(chooseRouter)).toMatchObject({ name: 'Beach', site: { id: 2, language: 'es' } });
    expect(await refusalOf(first.send(chooseRouter))).toMatchObject({
      code: 'router-needed',
      details: { choices: 'Lobby (id 1), Pool (id 2)' },
    });

    await first.routers.patch(1, { default: true });
    await first.routers.patch(2, { default: true });
    expect(await chain.send(chooseRouter)).toMatchObject({ name: 'Pool' });
    expect((await chain.events('router.updated')).at(-1).data).toEqual({ id: 1, name: 'Lobby', fields: ['default'] });

    await second.routers.patch(3, { default: true });
    expect(await outcomeOf(chain.send(chooseRouter))).toBe('router-needed');
    expect(await first.send(chooseRouter)).toMatchObject({ name: 'Pool' });
    expect(await first.send(chooseRouter, { router: 1 })).toMatchObject({ name: 'Lobby' });
  });

  test("another site's router cannot be used or listed", async () => {
    const { first, second } = await openChain(database());
    const { id } = await first.routers.create(aRouter());
    await second.printers.create(aPrinter());

    expect(await outcomeOf(second.send(chooseRouter, { router: id }))).toBe('not-found');
    expect(await outcomeOf(second.send(takeNumbers, { id, count: 1 }))).toBe('not-found');
    expect(await outcomeOf(second.send(rememberProfiles, { id, profiles: [] }))).toBe('not-found');
    expect(await outcomeOf(first.send(rememberProfiles, { id, profiles: [] }))).toBe('ok');
    expect(await first.send(listDevices)).toEqual([{ kind: 'router', id, name: 'Lobby', site: 1, siteName: 'Hotel' }]);
    expect(await second.send(listDevices)).toMatchObject([{ kind: 'printer', siteName: 'Playa' }]);
  });

  test('numbers wrap to 1, and are never handed out twice while replicas take them and edit', async () => {
    const { one, either } = await openReplicas(database());
    const { id } = await one.routers.create(aRouter());
    for (const [usernameLength, nextNumber, numbers] of [
      [2, 98, [98, 99, 1]],
      [2, 0, [1, 2, 3]],
      [2, 100, [1, 2, 3]],
      [32, 999_999_999_999_999, [999_999_999_999_999, 1, 2]],
    ]) {
      await one.routers.patch(id, { usernameLength, nextNumber });
      expect(await one.send(takeNumbers, { id, count: 3 })).toEqual({ numbers });
    }

    await one.routers.patch(id, { nextNumber: 1 });
    const edits = times(10, (i) => either(i).routers.replace(id, aRouter({ prefix: `p${i}` })));
    const taken = await Promise.all(times(40, (i) => either(i).send(takeNumbers, { id, count: 2 })));
    await Promise.all(edits);

    expect(taken.flatMap(({ numbers }) => numbers).sort((a, b) => a - b)).toEqual(times(80, (i) => i + 1));
    expect(await one.routers.get(id)).toMatchObject({ nextNumber: 81 });
  });
});
