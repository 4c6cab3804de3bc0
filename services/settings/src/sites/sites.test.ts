import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import {
  aKey,
  anAccount,
  aPrinter,
  aRouter,
  aTicket,
  invalidAt,
  openChain,
  openSettings,
  outcomeOf,
  refusalOf,
} from '../settings.fixture.ts';

onEachDatabase('sites', (database) => {
  test('one exists from the start, cannot be deleted alone, and does not come back once replaced', async () => {
    const env = database();
    const before = await openSettings(env);
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    expect((await before.sites.list()).items).toEqual([{ id: 1, name: 'Hotel', timeZone, language: 'en' }]);
    expect(await outcomeOf(before.sites.remove(1))).toBe('in-use');

    await before.sites.create({ name: 'Playa' });
    await before.sites.remove(1);
    await before.close();

    const after = await openSettings(env);
    expect((await after.sites.list()).items).toMatchObject([{ id: 2 }]);
    expect(await after.routers.create(aRouter())).toMatchObject({ site: 2 });
  });

  test('only the whole chain adds or deletes one, and a refusal names what it still has', async () => {
    const { chain, second } = await openChain(database());
    await second.routers.create(aRouter());
    await second.printers.create(aPrinter());
    await second.tickets.create(aTicket());
    await chain.accounts.create(anAccount({ sites: [1, 2] }));
    await second.apiKeys.create(aKey({ sites: [2] }));

    expect(await outcomeOf(second.sites.create({ name: 'Mine' }))).toBe('forbidden');
    expect(await outcomeOf(second.sites.remove(2))).toBe('forbidden');
    expect(await second.sites.patch(2, { timeZone: 'Atlantic/Canary' })).toMatchObject({ language: 'es' });
    expect(await refusalOf(chain.sites.remove(2))).toMatchObject({
      code: 'in-use',
      details: { users: 'router Lobby, printer Desk, ticket Plain, account ana, API key pms' },
    });
    expect(await outcomeOf(chain.sites.remove(3))).toBe('ok');
  });

  test('an omitted site is the obvious one, and names are unique only within it', async () => {
    const { chain, second, both } = await openChain(database());

    for (const [name, fields, chainSite] of [
      ['routers', aRouter(), 1],
      ['printers', aPrinter(), 1],
      ['tickets', aTicket(), null],
    ]) {
      expect(await chain[name].create(fields)).toMatchObject({ site: chainSite });
      const { id, site } = await second[name].create(fields);
      expect(site).toBe(2);
      expect(await refusalOf(both[name].create(fields))).toMatchObject(invalidAt('site'));
      expect(await both[name].replace(id, fields)).toMatchObject({ site: 2 });
      expect(await outcomeOf(chain[name].patch(id, { site: chainSite }))).toBe('name-taken');
    }
  });
});
