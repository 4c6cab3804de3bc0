import { EntitySchema } from '@mikro-orm/core';
import { Refusal } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { callAs, onEachDatabase, runForTest } from '../../../../test/support/services.ts';
import { column, isDuplicate, Lease, once, openDatabase, pause, withLease } from '../index.ts';

const Notes = new EntitySchema({
  name: 'Note',
  tableName: 'settings_notes',
  properties: {
    id: { type: 'integer', primary: true },
    text: { type: 'string' },
    created: column.big(),
  },
});
const notes = {
  name: '0002-notes',
  up: (schema) =>
    schema.createTable('notes', (table) => {
      table.increments('id');
      table.string('text').notNullable().unique();
      table.bigInteger('created').notNullable();
    }),
};
const change = { id: 1, name: 'Lobby', fields: [] };

async function open(env, migrations = [notes]) {
  let db;
  const start = async (host) =>
    void (db = await openDatabase(host, { service: 'settings', entities: [Notes], migrations }));
  return { ...(await runForTest([{ name: 'settings', start }], env)), db };
}

onEachDatabase('the store', (database) => {
  test('keeps any text exactly, and tells a duplicate from another case of it', async () => {
    const env = database();
    const first = await open(env);
    const texts = [`it's \\ "ñ€😀" ? :x \\' --`, 'Room', 'room'];
    await first.db.transaction((tx) =>
      texts.forEach((text) => tx.em.create(Notes, { text, created: 1_900_000_000_000 })),
    );
    await first.close();

    const { db } = await open(env);
    const rows = await db.em.find(Notes, {}, { orderBy: { id: 'asc' } });
    expect(rows.map(({ text, created }) => [text, created])).toEqual(texts.map((text) => [text, 1_900_000_000_000]));
    await expect(db.em.insert(Notes, { text: 'Room', created: 0 })).rejects.toSatisfy(isDuplicate);
  });

  test('an event is delivered if its change commits, even to a consumer that starts later', async () => {
    const { db, host } = await open(database());
    const refused = db.transaction(async (tx) => {
      await tx.em.insert(Notes, { text: 'undone', created: 0 });
      tx.announce(callAs(), 'router.deleted', 1, change);
      throw new Refusal('in-use', 'No.');
    });
    await expect(refused).rejects.toThrow('No.');
    await db.transaction((tx) => tx.announce(callAs(), 'router.created', 1, change));

    const seen = [];
    host.own(host.bus.consume(async (events) => void seen.push(...events)));

    await expect.poll(() => seen).toMatchObject([{ type: 'router.created', actor: 'tester', site: 1, data: change }]);
    expect(await db.em.count(Notes)).toBe(0);
  });

  test('a lease has one holder at a time', async () => {
    const { db } = await open(database());
    const holders = [];
    let inside = 0;
    const work = async () => {
      holders.push(++inside);
      await pause(2);
      inside--;
    };
    await Promise.all(
      Array.from({ length: 12 }, () =>
        withLease(db, { name: 'x', until: Date.now() + 30_000 }, work, expect.unreachable),
      ),
    );
    expect(holders).toEqual(Array(12).fill(1));
  });

  test('an expired lease passes to another, and its first holder can no longer commit', async () => {
    const { db } = await open(database());
    const take = (names) => db.transaction((tx) => Lease.take(db, tx, names));
    const first = await take(['a']);
    const second = await take(['a', 'b']);
    expect([...second.names]).toEqual(['b']);

    const third = await db.transaction(async (tx) => {
      await tx.table('leases').where({ name: 'a' }).update({ expires: 0 });
      return Lease.take(db, tx, ['a']);
    });

    expect([...third.names]).toEqual(['a']);
    await expect(db.transaction((tx) => first.release(tx))).rejects.toMatchObject({ code: 'outcome-unknown' });
    await Promise.all([first.end(), second.end(), third.end()]);
  });

  test('an idempotency key belongs to one caller and one request', async () => {
    const { db, host } = await open(database());
    const attempt = (caller, input) =>
      once(
        { db, secrets: host.secrets },
        callAs({ id: caller }, { idempotencyKey: 'k' }),
        ['issue', input],
        async (given) => given,
      );

    const repeats = await Promise.all([1, 2, 3].map(() => attempt('key:1', { profile: '1day' })));

    expect(new Set(repeats.map(({ reference }) => reference)).size).toBe(1);
    expect(repeats.filter(({ isRepeat }) => !isRepeat)).toHaveLength(1);
    expect((await attempt('key:2', { profile: '1day' })).reference).not.toBe(repeats[0].reference);
    await expect(attempt('key:1', { profile: '1hour' })).rejects.toMatchObject({ code: 'key-reused' });
  });

  test('a migration that was cut off halfway runs again', async () => {
    const env = database();
    const cutOff = {
      ...notes,
      up: (schema) => (notes.up(schema), schema.alterTable('absent', (table) => table.text('x'))),
    };
    await expect(open(env, [cutOff])).rejects.toThrow(/Cannot use/);

    const { db } = await open(env);
    expect(await db.table('migrations').orderBy('name').pluck('name')).toEqual(['0001-runtime', '0002-notes']);
  });

  test('replicas that start together on an empty server all come up', async () => {
    const env = database();
    const replicas = await Promise.all(Array.from({ length: env.DATABASE_URL ? 4 : 1 }, () => open(env)));
    for (const { db } of replicas) expect(await db.em.count(Notes)).toBe(0);
  });

  test('another secret.key, or data of a later release, stops the start', async () => {
    const env = database();
    await (await open(env)).close();

    await expect(open({ ...env, SECRET_KEY: 'another key' })).rejects.toThrow(/secret\.key is not the one/);
    await expect(open(env, [])).rejects.toThrow(/later release/);
    expect(await (await open(env)).db.em.count(Notes)).toBe(0);
  });
});
