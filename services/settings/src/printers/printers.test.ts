import { choosePrinter } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import { aPrinter, aTicket, invalidAt, openChain, openSettings, outcomeOf, refusalOf } from '../settings.fixture.ts';

onEachDatabase('printers', (database) => {
  test('a LOCAL one must be listed by the server, and saved by the whole chain', async () => {
    const { chain, first } = await openChain(database());
    const local = aPrinter({ type: 'local', address: 'Kitchen' });

    expect(await outcomeOf(first.printers.create(local))).toBe('forbidden');
    expect(await refusalOf(chain.printers.create({ ...local, address: 'Cellar' }))).toMatchObject({
      ...invalidAt('address'),
      message: expect.stringContaining('Kitchen'),
    });
    const { id } = await chain.printers.create(local);
    expect(await outcomeOf(first.printers.patch(id, { name: 'Mine' }))).toBe('forbidden');

    chain.printing.local = [];
    expect(await chain.printers.patch(id, { name: 'Unplugged' })).toMatchObject({ type: 'LOCAL' });
  });

  test('an address that changes while the server is asked is judged as it is then', async () => {
    const { printers, printing } = await openSettings(database());
    const { id } = await printers.create(aPrinter({ address: 'Kitchen' }));
    printing.whileAsked = () => printers.patch(id, { address: 'localhost' });

    expect(await refusalOf(printers.patch(id, { type: 'LOCAL' }))).toMatchObject(invalidAt('address'));
    expect(await printers.get(id)).toMatchObject({ type: 'NETWORK', address: 'localhost' });
  });

  test("its ticket is its site's or the chain's, also when it moves", async () => {
    const { chain, first, second } = await openChain(database());
    const own = await first.tickets.create(aTicket());
    const foreign = await second.tickets.create(aTicket());
    const { id } = await first.printers.create(aPrinter({ ticket: `http://localhost/api/tickets/${own.id}` }));
    const linkTo = (ticket) => refusalOf(first.printers.patch(id, { ticket }));

    expect(await linkTo(foreign.id)).toMatchObject(invalidAt('ticket'));
    expect(await linkTo(foreign.id)).toEqual(await linkTo(99));
    expect(await first.printers.replace(id, aPrinter())).toMatchObject({ ticket: own.id });
    expect(await refusalOf(chain.printers.patch(id, { site: 2 }))).toMatchObject(invalidAt('ticket'));
    expect(await chain.printers.patch(id, { site: 2, ticket: null })).toMatchObject({ site: 2, ticket: null });
  });

  test("one hotel's voucher is never given another's printer or ticket", async () => {
    const { chain, first, second } = await openChain(database());
    const [own, other] = [await first.tickets.create(aTicket()), await first.tickets.create(aTicket({ name: 'VIP' }))];
    const desk = await first.printers.create(aPrinter({ ticket: own.id }));
    await first.printers.create(aPrinter({ name: 'Bar' }));
    await second.printers.create(aPrinter({ name: 'Beach' }));

    expect((await refusalOf(chain.send(choosePrinter, { site: 3 }))).message).toMatch(/No printer is set up/);
    expect((await refusalOf(chain.send(choosePrinter, { site: 1 }))).details.choices).toBe('Desk (id 1), Bar (id 2)');
    expect(await chain.send(choosePrinter, { site: 2 })).toMatchObject({ name: 'Beach', ticket: { name: 'Default' } });
    await first.printers.patch(desk.id, { default: true });
    expect(await first.send(choosePrinter)).toMatchObject({ name: 'Desk', revision: 2, ticket: { id: own.id } });
    expect(await first.send(choosePrinter, { ticket: other.id })).toMatchObject({ ticket: { name: 'VIP' } });

    for (const asked of [{ printer: desk.id }, { ticket: own.id }]) {
      expect((await refusalOf(chain.send(choosePrinter, { site: 2, ...asked }))).message).toMatch(/another site/);
      expect((await refusalOf(second.send(choosePrinter, asked))).message).toMatch(/^There is no \w+ 1\.$/);
    }
    expect(await outcomeOf(second.send(choosePrinter, { site: 1 }))).toBe('not-found');
  });
});
