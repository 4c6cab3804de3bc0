import { readUserLogs, reportVouchers, userLogs as commands } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { callAs, onEachDatabase } from '../../../../test/support/services.ts';
import { issued, startAudit } from '../audit.fixture.ts';
import { MAX_REPORT_ROWS } from './report.ts';

onEachDatabase('user logs', (database) => {
  test('an issued voucher is logged once, and stays deleted when its event comes again', async () => {
    const { deliver, userLogs, ask } = await startAudit(database());
    const voucher = issued({ site: 2 }, { username: 'Room 101', voucher: 7 });

    await deliver(voucher, voucher);
    expect((await userLogs()).items).toEqual([
      {
        ...{ id: 1, created: voucher.time, username: 'Room 101', profile: '1 day', router: 'Lobby' },
        ...{ printer: 'Desk', ticket: 'Guest', actor: 'desk', voucher: 7, site: 2 },
      },
    ]);

    await ask(commands.remove, { id: 1 });
    await deliver(voucher);
    expect((await userLogs()).total).toBe(0);
  });

  test('a username that is also the password is never stored in clear, nor shown to an auditor', async () => {
    const { deliver, userLogs, events, ask, host, db } = await startAudit(database());
    const sealedUsername = host.secrets.seal('k7mq2x');
    await deliver(issued({}, { username: '***', sealedUsername }));

    expect((await userLogs({}, { role: 'DESK' })).items[0].username).toBe('k7mq2x');
    expect(await ask(commands.patch, { id: 1, changes: { username: 'p9wd4z' } })).toMatchObject({ username: 'p9wd4z' });
    expect((await userLogs({}, { role: 'AUDITOR' })).items[0].username).toBe('***');
    await expect.poll(async () => (await events()).total).toBe(2);
    expect(JSON.stringify(await db.table('events'))).not.toMatch(/sealed|k7mq2x|p9wd4z/);
    expect(JSON.stringify(await db.table('user_logs'))).not.toMatch(/k7mq2x|p9wd4z/);
  });

  test('each edit is on the trail with the names of its fields, and an edit that changes nothing is not', async () => {
    const { ask, events } = await startAudit(database());

    const log = await ask(commands.create, { username: 'walk-in', profile: '1h', created: '2026-01-05T10:00+01:00' });
    expect(log).toMatchObject({ site: 1, voucher: null, created: '2026-01-05T09:00:00.000Z' });
    expect(await ask(commands.replace, { id: log.id, fields: log })).toEqual(log);
    expect(await ask(commands.patch, { id: log.id, changes: { site: '/api/sites/2' } })).toEqual({ ...log, site: 2 });
    await ask(commands.replace, { id: log.id, fields: { username: 'walk-in' } });
    expect(await ask(commands.get, { id: log.id })).toEqual({ ...log, site: 2, profile: null });
    await ask(commands.remove, { id: log.id });

    await expect
      .poll(async () => (await events()).items.map(({ type, site, actor, data }) => [type, site, actor, data.fields]))
      .toEqual([
        ['userLog.created', 1, 'tester', ['created', 'username', 'profile', 'site']],
        ['userLog.updated', 2, 'tester', ['site']],
        ['userLog.updated', 1, 'tester', ['site']],
        ['userLog.updated', 2, 'tester', ['profile']],
        ['userLog.deleted', 2, 'tester', []],
      ]);
  });

  test("a site's staff reach only its own logs", async () => {
    const { deliver, ask, userLogs } = await startAudit(database());
    await deliver(issued({ site: 1 }), issued({ site: 2 }));
    const staff = callAs({ sites: [2] });

    expect(await userLogs({}, { sites: [2] })).toMatchObject({ total: 1, items: [{ id: 2 }] });
    expect((await userLogs({ site: 1 }, { sites: [2] })).total).toBe(0);
    for (const command of [commands.get, commands.remove, commands.patch]) {
      await expect(ask(command, { id: 1, changes: {} }, staff)).rejects.toMatchObject({ code: 'not-found' });
    }
    await expect(ask(commands.patch, { id: 2, changes: { site: 1 } }, staff)).rejects.toThrow('site does not exist');
    await expect(ask(commands.create, { username: 'a', site: 1 }, staff)).rejects.toThrow('site does not exist');
    expect(await ask(commands.create, { username: 'a' }, staff)).toMatchObject({ site: 2 });
    await expect(ask(commands.create, { username: 'a' }, callAs({ sites: [1, 2] }))).rejects.toThrow('is required');
  });

  test('a search and an export take the same range, in order, though entries share an instant', async () => {
    const { deliver, ask, userLogs } = await startAudit(database());
    await deliver(...[3, 2, 2, 1, 2, 4].map((day) => issued({ time: `2026-03-0${day}T00:00:00.000Z` })));
    const filter = { from: '2026-03-02T00:00:00.000Z', to: '2026-03-04T00:00:00.000Z' };

    const first = await ask(readUserLogs, { filter, after: null, limit: 2 });
    const rest = await ask(readUserLogs, { filter, after: first.at(-1), limit: 10 });

    expect([...first, ...rest].map(({ id }) => id)).toEqual([2, 3, 5, 1]);
    expect((await userLogs(filter)).items.map(({ id }) => id)).toEqual([1, 2, 3, 5]);
  });

  test("the report counts each voucher on its own site's day", async () => {
    const { deliver, ask } = await startAudit(database());
    const at = (site, time, more = {}) => issued({ site, time: `2026-${time}.000Z`, ...more });
    await deliver(
      // Madrid's 25 October has 25 hours, Kolkata is 5:30 ahead, and Santiago's 6 September has no midnight.
      ...['10-24T21:59:59', '10-24T22:00:00', '10-25T22:59:59', '10-25T23:00:00'].map((time) => at(1, time)),
      ...['10-24T18:29:59', '10-24T18:30:00'].map((time) => at(2, time, { actor: 'night' })),
      ...['09-06T03:59:59', '09-06T04:00:00', '09-07T03:00:00'].map((time) => at(3, time)),
      at(99, '10-01T12:00:00'),
    );
    const report = (query, caller?) =>
      ask(reportVouchers, { start: '2026-09-01', end: '2026-11-01', ...query }, callAs(caller));

    const { rows, total } = await report({ by: 'day,site' }, { sites: [1, 2, 3] });
    expect(total).toBe(9);
    expect(rows.map(({ day, siteName, count }) => `${day} ${siteName} ${count}`)).toEqual([
      '2026-09-05 Santiago 1',
      '2026-09-06 Santiago 1',
      '2026-09-07 Santiago 1',
      '2026-10-24 Madrid 1',
      '2026-10-24 Kolkata 1',
      '2026-10-25 Madrid 2',
      '2026-10-25 Kolkata 1',
      '2026-10-26 Madrid 1',
    ]);
    expect((await report({ by: 'actor' })).rows).toEqual([
      { day: null, site: null, siteName: null, profile: null, actor: 'desk', count: 8 },
      { day: null, site: null, siteName: null, profile: null, actor: 'night', count: 2 },
    ]);
    expect((await report({ site: 1, start: '2026-10-25', end: '2026-10-26', by: 'day' })).total).toBe(2);
    expect((await report({ site: 1 }, { sites: [2] })).rows).toEqual([]);
  });

  test('a report covers today by default, and one too large is refused with the reason', async () => {
    const { deliver, ask, db } = await startAudit(database());
    await deliver(issued({ site: 2, time: new Date().toISOString() }));
    expect((await ask(reportVouchers, {})).total).toBe(1);

    const digits = `(${[...'0123456789'].map((digit) => `select ${digit} as n`).join(' union all ')})`;
    const tables = [...'abcde'].map((name) => `${digits} ${name}`).join(', ');
    await db.knex.raw(
      `insert into audit_user_logs (created, username, site, actor)
       select ?, 'guest', 1, a.n + 10 * b.n + 100 * c.n + 1000 * d.n + 10000 * e.n from ${tables}`,
      [Date.now()],
    );

    await expect(ask(reportVouchers, {})).rejects.toThrow(`over ${MAX_REPORT_ROWS} rows`);
    await expect(ask(reportVouchers, { start: '2020-01-01', end: '2026-01-01' })).rejects.toThrow('at most 731 days');
    await expect(ask(reportVouchers, { start: '2026-01-01', end: '2026-01-01' })).rejects.toThrow('after start');
  });
});
