import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import { aKey, anAccount, invalidAt, openChain, openSettings, outcomeOf, refusalOf } from '../settings.fixture.ts';

onEachDatabase('accounts and keys', (database) => {
  test("a site's administrator manages only what lies within its sites, and grants no more", async () => {
    const { chain, first, both } = await openChain(database());

    for (const [kind, make] of Object.entries({ accounts: anAccount, apiKeys: aKey })) {
      await chain[kind].create(make({ name: 'chain' }));
      const regional = await chain[kind].create(make({ name: 'regional', sites: [2, 1, 2] }));
      const local = await first[kind].create(make({ name: 'local', sites: [1] }));

      expect(regional.sites).toEqual([1, 2]);
      expect(await first[kind].list()).toMatchObject({ total: 1, items: [{ name: 'local' }] });
      expect(await both[kind].list()).toMatchObject({ total: 2 });
      expect(await outcomeOf(first[kind].patch(regional.id, { sites: [1] }))).toBe('not-found');
      expect(await refusalOf(first[kind].create(make()))).toMatchObject({
        code: 'forbidden',
        message: expect.stringContaining('"sites": [1]'),
      });
      expect(await outcomeOf(first[kind].patch(local.id, { sites: null }))).toBe('forbidden');
      expect(await refusalOf(first[kind].patch(local.id, { sites: [1, 2] }))).toMatchObject(invalidAt('sites'));
      expect(await first[kind].replace(local.id, { name: 'local', role: 'ADMIN' })).toMatchObject({ sites: [1] });
      expect((await chain.events(`${kind.slice(0, -1)}.created`)).map(({ site }) => site)).toEqual([null, null, 1]);

      await both[kind].patch(local.id, { sites: [2] });
      expect(await first[kind].list()).toMatchObject({ total: 0 });
    }
  });

  test('an account needs a password and a name of its own, and no secret is kept in clear', async () => {
    const { accounts, apiKeys, db, events, logs } = await openSettings(database());
    for (const name of ['admin', ' ADMIN ', 'System', 'key:pms']) {
      expect(await refusalOf(accounts.create(anAccount({ name })))).toMatchObject(invalidAt('name'));
    }
    expect(await refusalOf(accounts.create(anAccount({ password: null })))).toMatchObject(invalidAt('password'));

    const account = await accounts.create(anAccount());
    const { id, key } = await apiKeys.create(aKey());
    const replies = [account, await apiKeys.get(id), await apiKeys.patch(id, { role: 'ADMIN' }), await apiKeys.list()];
    const kept = JSON.stringify([
      replies,
      await db.table('accounts'),
      await db.table('api_keys'),
      await events(),
      logs,
    ]);

    expect(key).toMatch(/^lp_[\w-]{43}$/);
    expect(kept).not.toContain(key);
    expect(kept).not.toContain(anAccount().password);
  });
});
