import { chooseTicket, DEFAULT_TICKET } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import {
  aPrinter,
  aTicket,
  BROKEN_LOGO,
  invalidAt,
  LOGO,
  openChain,
  openSettings,
  outcomeOf,
  refusalOf,
} from '../settings.fixture.ts';

onEachDatabase('tickets', (database) => {
  test("a site reads the chain's tickets, but cannot change, take or add one", async () => {
    const { chain, first } = await openChain(database());
    const shared = await chain.tickets.create(aTicket());
    const own = await first.tickets.create(aTicket());

    expect((await first.tickets.list()).items).toEqual([shared, own]);
    expect((await chain.tickets.list({ site: 2 })).items).toEqual([shared]);
    const attempts = await Promise.all(
      [
        first.tickets.patch(shared.id, { content: 'Mine' }),
        first.tickets.patch(shared.id, { name: 'Mine', site: 1 }),
        first.tickets.remove(shared.id),
        first.tickets.patch(own.id, { name: 'Ours', site: null }),
        first.tickets.create(aTicket({ name: 'Ours', site: null })),
      ].map(outcomeOf),
    );
    expect(new Set(attempts)).toEqual(new Set(['forbidden']));
  });

  test('one in use is not deleted or moved away, and the refusal names the printers', async () => {
    const { chain, first, second } = await openChain(database());
    const { id } = await chain.tickets.create(aTicket());
    await first.printers.create(aPrinter({ ticket: id }));
    const beach = await second.printers.create(aPrinter({ name: 'Beach', ticket: id }));
    const usedBy = (users) => ({ code: 'in-use', message: expect.stringContaining(users), details: { users } });

    expect(await refusalOf(chain.tickets.remove(id))).toMatchObject(usedBy('Desk, Beach'));
    expect(await refusalOf(chain.tickets.patch(id, { site: 1 }))).toMatchObject(usedBy('Beach'));
    await second.printers.remove(beach.id);
    expect(await chain.tickets.patch(id, { site: 1 })).toMatchObject({ site: 1 });
  });

  test('a logo is checked when it changes, and only then', async () => {
    const { tickets, printing } = await openSettings(database());
    const { id } = await tickets.create(aTicket({ logo: LOGO }));
    await tickets.patch(id, { content: 'Welcome' });
    expect(printing.logosChecked).toBe(1);

    expect(await refusalOf(tickets.patch(id, { logo: BROKEN_LOGO }))).toMatchObject(invalidAt('logo'));
    expect(await tickets.get(id)).toMatchObject({ logo: LOGO });
  });

  test('a site prints its only ticket, else the built-in one in its language', async () => {
    const { chain, first, second } = await openChain(database());
    const builtIn = { id: null, name: 'Default', content: DEFAULT_TICKET.es, logo: null };
    const chosen = async () => (await second.send(chooseTicket, { site: 2 })).ticket;

    await first.tickets.create(aTicket());
    expect(await chosen()).toEqual(builtIn);
    await chain.tickets.create(aTicket({ name: 'Chain' }));
    expect(await chosen()).toMatchObject({ name: 'Chain' });
    await second.tickets.create(aTicket());
    expect(await chosen()).toEqual(builtIn);
    expect(await outcomeOf(second.send(chooseTicket, { site: 1 }))).toBe('not-found');
  });
});
