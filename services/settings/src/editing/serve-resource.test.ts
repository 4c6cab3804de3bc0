import { chooseRouter } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import {
  aKey,
  anAccount,
  aPrinter,
  aRouter,
  aTicket,
  invalidAt,
  LOGO,
  openChain,
  openReplicas,
  openSettings,
  outcomeOf,
  refusalOf,
  times,
} from '../settings.fixture.ts';

const SAMPLES = {
  sites: { name: 'Playa', timeZone: 'Europe/Madrid' },
  routers: aRouter({ apiPassword: 'secret', usernames: ['101', 'Señor ? 😀'], validity: { "O'Day": '1d', b: '2h' } }),
  printers: aPrinter({ codeTable: 0 }),
  tickets: aTicket({ content: "It's \\ 50% ? :name $1 😀\n", logo: LOGO }),
  accounts: anAccount({ sites: [1] }),
  apiKeys: aKey(),
};

onEachDatabase('every resource', (database) => {
  test('is created, read, sent back unchanged, renamed and deleted, with one event for each change', async () => {
    const settings = await openSettings(database());

    for (const [name, fields] of Object.entries(SAMPLES)) {
      const resource = settings[name];
      const { key, ...item } = await resource.create(fields);
      const { password, apiPassword, ...readable } = fields;
      expect(await resource.get(item.id)).toEqual(item);
      expect(item).toMatchObject(readable);
      expect(await resource.replace(item.id, item)).toEqual(item);
      expect(await resource.patch(item.id, item)).toEqual(item);
      expect(await refusalOf(resource.create(fields))).toMatchObject({ ...invalidAt('name'), code: 'name-taken' });

      await resource.patch(item.id, { name: 'Renamed', id: 99 });
      expect((await resource.list()).items.at(-1)).toEqual({ ...item, name: 'Renamed' });
      await resource.remove(item.id);
      expect(await outcomeOf(resource.get(item.id))).toBe('not-found');

      const topic = name.slice(0, -1);
      expect(await settings.events(topic)).toMatchObject([
        { type: `${topic}.created`, actor: 'tester', data: { fields: expect.arrayContaining(Object.keys(fields)) } },
        { type: `${topic}.updated`, data: { id: item.id, name: 'Renamed', fields: ['name'] } },
        { type: `${topic}.deleted`, data: { id: item.id, name: 'Renamed', fields: [] } },
      ]);
      expect((await resource.create(fields)).id).toBeGreaterThan(item.id);
    }
  });

  test("hides another site's things from reads, totals, edits and links", async () => {
    const { chain, first } = await openChain(database());

    for (const [name, fields] of Object.entries(SAMPLES)) {
      const { id } = name === 'sites' ? { id: 2 } : await chain[name].create({ ...fields, site: 2, sites: [2] });
      const theirs = first[name];
      const answers = [theirs.get(id), theirs.replace(id, fields), theirs.patch(id, {}), theirs.remove(id)];
      expect(await Promise.all(answers.map(outcomeOf))).toEqual(times(4, () => 'not-found'));
      expect((await theirs.list()).total).toBe(name === 'sites' ? 1 : 0);
      expect((await chain.events(name.slice(0, -1)))[0].site).toBe(2);
      if (name === 'sites') continue;

      expect((await theirs.list({ site: 2 })).total).toBe(0);
      const linkTo = (site) => refusalOf(theirs.create({ ...fields, site, sites: [site] }));
      expect(await linkTo(2)).toMatchObject(invalidAt('role' in fields ? 'sites' : 'site'));
      expect(await linkTo(2)).toEqual(await linkTo(99));
    }
  });

  test('is listed in pages, sorted only by what its contract offers', async () => {
    const { routers } = await openSettings(database());
    for (const name of ['b', 'c', 'a']) await routers.create(aRouter({ name }));
    const sortedBy = (field) => routers.list({}, { page: 1, size: 2, sort: [{ field, direction: 'desc' }] });

    expect(await sortedBy('name')).toMatchObject({ total: 3, items: [{ name: 'a' }] });
    expect(await sortedBy('default')).toMatchObject({ total: 3, items: [{ name: 'b' }] });
    expect(await refusalOf(sortedBy('sealedPassword'))).toMatchObject(invalidAt('sort'));
  });

  test('keeps its rules when replicas start and are edited at once', async () => {
    const { one, either } = await openReplicas(database());
    expect(await one.sites.list()).toMatchObject({ total: 1, items: [{ id: 1 }] });

    const namesakes = await Promise.all(times(8, (i) => outcomeOf(either(i).tickets.create(aTicket()))));
    expect(namesakes.toSorted()).toEqual([...times(7, () => 'name-taken'), 'ok']);

    await Promise.all(times(8, (i) => either(i).routers.create(aRouter({ name: `R${i}`, default: true }))));
    expect((await one.routers.list()).items.filter((router) => router.default)).toHaveLength(1);

    const { id, revision } = await one.send(chooseRouter);
    const changes = [{ prefix: 'p' }, { ssid: 'Guests' }, { sequential: true }, { customer: 'hotel' }];
    await Promise.all(changes.map((change, i) => either(i).routers.patch(id, change)));
    expect(await one.send(chooseRouter)).toMatchObject(Object.assign({ revision: revision + 4 }, ...changes));
  });

  test('never links to something that another replica removes or moves at that moment', async () => {
    const { one, two } = await openReplicas(database());

    for (const name of times(5, (i) => `Round ${i}`)) {
      const site = await one.sites.create({ name });
      const moved = await one.tickets.create(aTicket({ name: `${name} moved` }));
      const removed = await one.tickets.create(aTicket({ name }));
      const races = [
        () => [one.tickets.remove(removed.id), two.printers.create(aPrinter({ name, ticket: removed.id }))],
        () => [
          one.tickets.patch(moved.id, { site: site.id }),
          two.printers.create(aPrinter({ name: moved.name, ticket: moved.id })),
        ],
        async () => {
          const { id } = await one.sites.create({ name: `${name} closing` });
          return [one.sites.remove(id), two.routers.create(aRouter({ site: id }))];
        },
      ];
      for (const race of races) {
        const outcomes = await Promise.all((await race()).map(outcomeOf));
        expect(['ok,invalid', 'in-use,ok']).toContain(outcomes.join());
      }
    }
  });
});
