import { getEvent, getTrailHead, readEvents, SIGNALS } from '@lobbypass/contracts';
import { Secrets } from '@lobbypass/runtime';
import { expect, test, vi } from 'vitest';
import { callAs, onEachDatabase } from '../../../../test/support/services.ts';
import { event, issued, startAudit } from '../audit.fixture.ts';
import { SCAN_WINDOW } from './read.ts';
import { verifyTrail } from './verify.ts';

const many = (count: number, make = event) => Array.from({ length: count }, () => make());
const sequencesOf = (entries) => entries.map(({ sequence }) => sequence);

onEachDatabase('the trail', (database) => {
  test('replicas that are given the same events record each once, with no gap', async () => {
    const { deliver, events, userLogs, db, host, ask } = await startAudit(database(), 2);
    const grew = vi.fn();
    host.bus.onSignal(SIGNALS.trailGrew, grew);
    const all = many(700, issued);

    await Promise.all([0, 100, 200, 50].map((from) => deliver(...all.slice(from, from + 499), all[from])));
    await deliver(all[699]);

    const { items } = await events();
    expect(sequencesOf(items)).toEqual(all.map((_, index) => index + 1));
    expect(items.map(({ id }) => id).sort()).toEqual(all.map(({ id }) => id).sort());
    expect((await userLogs()).total).toBe(700);
    expect(await verifyTrail(db, host.secrets)).toEqual({ head: await ask(getTrailHead, {}) });
    expect(grew).toHaveBeenCalled();
  });

  test('no event is odd enough to hold up those behind it', async () => {
    const { deliver, events, userLogs, db, host, ask } = await startAudit(database());
    const long = `\0\ud800${'😀'.repeat(3000)}`;
    const odd = [
      event({ type: 'spaceship.landed', data: { pad: 7 } }),
      event({ data: { text: 'x'.repeat(900_000) } }),
      JSON.stringify(event({ data: { deep: 0 } })).replace('"deep":0', `"deep":${'['.repeat(1e5)}${']'.repeat(1e5)}`),
      'not an event',
      ...['a', 'a ', 'A', '', '\0', '\ud800', '\ud801'].map((id) => event({ id, type: `${id}?'\\` })),
      event({ time: '0000-01-01T00:00:00Z', site: -Number.MAX_SAFE_INTEGER, actor: '12 ' }),
      issued({ actor: long, site: 2 ** 40 }, { username: long, profile: long, sealedUsername: long, voucher: 2 ** 50 }),
      issued({ site: null }),
      event({ type: 'voucher.issued' }),
      ...many(25, () => event({ data: { text: '"'.repeat(190_000) } })),
    ];

    await deliver(...odd, issued());
    await deliver(...odd);

    const { items, total } = await events();
    expect(total).toBe(odd.length + 1);
    expect(items.slice(0, 4)).toMatchObject([
      { type: 'spaceship.landed', data: { pad: 7 } },
      { data: { omitted: 'too long', length: 900_011 } },
      { data: { omitted: 'too deep' } },
      { type: 'event.unreadable' },
    ]);
    const { entries, cursor, more } = await ask(readEvents, { filter: {}, after: 0, limit: 1000 });
    expect([cursor, more]).toEqual([entries.length, true]);
    expect((await userLogs()).total).toBe(2);
    expect((await verifyTrail(db, host.secrets)).finding).toBeUndefined();
  });

  test('filters pick by site, type, actor and time, within what the caller may see', async () => {
    const { deliver, events, ask } = await startAudit(database());
    await deliver(
      event({ type: 'voucher.revoked', time: '2026-03-03T00:00:00.000Z' }),
      event({ type: 'voucher.expired', site: 2, actor: 'system', time: '2026-03-02T00:00:00.000Z' }),
      event({ type: 'vouchers.counted' }),
      event({ type: 'account.created', site: null }),
    );
    const found = async (...query) => {
      const { items, total } = await events(...query);
      expect(total).toBe(items.length);
      return sequencesOf(items);
    };

    expect(await found({ type: 'voucher' })).toEqual([1, 2]);
    expect(await found({ type: 'voucher.*, account.created' })).toEqual([1, 2, 4]);
    expect(await found({ type: 'voucher.revoked' })).toEqual([1]);
    expect(await found({ type: '%' })).toEqual([]);
    expect(await found({ actor: 'system', site: 2 })).toEqual([2]);
    expect(await found({ from: '2026-03-02T01:00+01:00', to: '2026-03-03T00:00Z' })).toEqual([2]);
    expect(await found({}, {}, { sort: [{ field: 'time', direction: 'desc' }] })).toEqual([1, 2, 4, 3]);
    expect(await found({}, { sites: [1] })).toEqual([1, 3]);
    expect(await found({ type: 'account,voucher' }, { sites: [1] })).toEqual([1]);
    expect(await found({ site: 2 }, { sites: [1] })).toEqual([]);
    await expect(ask(getEvent, { sequence: 4 }, callAs({ sites: [1] }))).rejects.toMatchObject({ code: 'not-found' });
    await expect(events({}, {}, { sort: [{ field: 'body', direction: 'asc' }] })).rejects.toThrow('sort must be');
  });

  test('a watcher is led through the trail a window at a time, missing nothing', async () => {
    const { deliver, ask } = await startAudit(database());
    for (let count = 0; count < SCAN_WINDOW; count += 500) await deliver(...many(500));
    await deliver(...many(3, () => event({ site: 2 })), event());
    const read = async (after) => {
      const { entries, ...rest } = await ask(readEvents, { filter: { site: 2 }, after, limit: 2 });
      return { found: sequencesOf(entries), ...rest };
    };

    expect(await read(0)).toEqual({ found: [], cursor: 5000, more: true });
    expect(await read(5000)).toEqual({ found: [5001, 5002], cursor: 5002, more: true });
    expect(await read(5002)).toEqual({ found: [5003], cursor: 5004, more: false });
    expect(await read(null)).toEqual({ found: [], cursor: 5004, more: false });
    expect(await read(9999)).toEqual({ found: [], cursor: 5004, more: false });
  });

  test('a check names the first entry that was changed or removed', async () => {
    const { deliver, db, host } = await startAudit(database());
    await deliver(...many(9));
    const entry = (sequence) => db.table('events').where({ sequence });
    const finding = async () => (await verifyTrail(db, host.secrets)).finding?.message;

    await entry(9).delete();
    expect(await finding()).toBe('Entry 9 is cut off from the end.');
    await entry(7).update({ site: 2 });
    expect(await finding()).toBe('Entry 7 was changed: its site column differs from its body.');
    await Promise.all([entry(4).delete(), entry(5).delete()]);
    expect(await finding()).toBe('Entries 4 to 5 are missing.');
    await entry(1).update({ body: (await entry(1).first()).body.replace('Lobby', 'Attic') });
    expect(await finding()).toBe('Entry 1 was changed: it does not match its hash.');
  });

  test('a tail that was cut off neatly is found with an earlier head, even once it has grown again', async () => {
    const { deliver, db, host, ask } = await startAudit(database());
    await deliver(...many(2));
    const short = await ask(getTrailHead, {});
    await deliver(...many(2));
    const earlier = await ask(getTrailHead, {});
    const kind = async (head?, secrets = host.secrets) => (await verifyTrail(db, secrets, head)).finding?.kind;
    expect(await kind(short)).toBeUndefined();
    expect(await kind(undefined, new Secrets('another key'))).toBe('wrong-key');

    await db.table('events').where('sequence', '>', 2).delete();
    await db.table('head').update(short);

    expect([await kind(), await kind(earlier)]).toEqual([undefined, 'cut-off']);
    await deliver(...many(3));
    expect(await kind(earlier)).toBe('diverged');
  });
});
