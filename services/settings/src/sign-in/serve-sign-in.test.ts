import { authenticate, closeSession, openSession } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import { aKey, anAccount, openReplicas, openSettings, outcomeOf, refusalOf, times } from '../settings.fixture.ts';
import { pruneSessions, SESSION_MS, SESSIONS_PER_ACCOUNT } from './sessions.ts';
import { basic, builtIn, session, skipAhead } from './sign-in.fixture.ts';

onEachDatabase('signing in', (database) => {
  test('a new role, a new password and a removal count at once on another replica', async () => {
    const { one, two } = await openReplicas(database());
    const account = await one.accounts.create(anAccount({ sites: [1] }));
    const { id, key } = await one.apiKeys.create(aKey());
    const ways = [basic(), session(await one.send(openSession, basic())), { kind: 'key', key }];
    const callers = () => Promise.all(ways.map((way) => two.send(authenticate, way).catch(({ code }) => code)));
    const ana = { id: 'account:1', actor: 'ana', role: 'DESK', sites: [1], address: '127.0.0.1' };
    expect(await callers()).toEqual([ana, ana, { ...ana, id: 'key:1', actor: 'key:pms', sites: null }]);

    await one.accounts.patch(account.id, { role: 'AUDITOR' });
    await one.apiKeys.patch(id, { role: 'AUDITOR' });
    expect(await callers()).toMatchObject(times(3, () => ({ role: 'AUDITOR' })));

    const signalled = one.signals.accessChanged;
    await one.accounts.patch(account.id, { password: 'battery staple' });
    await one.apiKeys.remove(id);
    expect(await callers()).toEqual(times(3, () => 'sign-in-refused'));
    await expect.poll(() => one.signals.accessChanged).toBe(signalled + 2);

    const renewed = basic({ password: 'battery staple' });
    const opened = await two.send(openSession, renewed);
    await one.accounts.remove(account.id);
    expect(await outcomeOf(two.send(authenticate, renewed))).toBe('sign-in-refused');
    expect(await outcomeOf(two.send(authenticate, session(opened)))).toBe('sign-in-refused');
    expect(await one.db.table('sessions')).toEqual([]);
  });

  test('a session ends when closed, crowded out or old, or when config.password changes', async () => {
    const { send, db, events, signals } = await openSettings(database());
    const open = () => send(openSession, builtIn(true));
    const check = (...given) => outcomeOf(send(authenticate, session(...given)));

    const closed = await open();
    expect(closed.caller).toMatchObject({ id: 'admin', actor: 'admin', role: 'ADMIN', sites: null });
    expect(JSON.stringify(await db.table('sessions'))).not.toContain(closed.token);
    expect([await check(closed), await check(closed, 'changed')]).toEqual(['ok', 'sign-in-refused']);
    await send(closeSession, closed);
    expect(await check(closed)).toBe('sign-in-refused');
    await expect.poll(() => signals.accessChanged).toBe(1);

    const [oldest, next] = [await open(), await open()];
    for (let opened = 2; opened <= SESSIONS_PER_ACCOUNT; opened++) await open();
    expect([await check(oldest), await check(next)]).toEqual(['sign-in-refused', 'ok']);

    skipAhead(SESSION_MS + 1000);
    expect(await check(next)).toBe('sign-in-refused');
    await pruneSessions(db);
    expect(await db.table('sessions')).toEqual([]);
    expect(await events('signin.succeeded')).toHaveLength(SESSIONS_PER_ACCOUNT + 2);
    expect(await events('signin.refused')).toEqual([]);
  });

  test('a busy integration is never limited, and is announced once an hour for each address', async () => {
    const { one, either, events } = await openReplicas(database());
    await one.accounts.create(anAccount({ sites: [1] }));

    await Promise.all(times(30, (i) => either(i).send(authenticate, basic())));
    expect(await events('signin')).toMatchObject([
      {
        type: 'signin.succeeded',
        actor: 'ana',
        site: 1,
        address: '127.0.0.1',
        data: { method: 'basic', role: 'DESK' },
      },
    ]);

    await one.as({ address: '127.0.0.2' }).send(authenticate, basic());
    skipAhead(3_601_000);
    await one.send(authenticate, basic());
    expect(await events('signin')).toHaveLength(3);
  });

  test('an unknown name is refused like a wrong password, and stays out of the trail', async () => {
    const { accounts, send, events } = await openSettings(database());
    await accounts.create(anAccount({ name: 'José', password: 'contraseña', sites: [1] }));
    const decomposed = basic({ name: ' José'.normalize('NFD'), password: 'contraseña'.normalize('NFD') });
    expect(await send(authenticate, decomposed)).toMatchObject({ actor: 'José' });

    const refusal = await refusalOf(send(openSession, basic({ name: 'José' })));
    const strangers = ['my password', '', "O'Neil ?", 'José\0', '\ud800'];
    for (const name of strangers) expect(await refusalOf(send(authenticate, basic({ name })))).toEqual(refusal);

    expect(await events('signin.refused')).toMatchObject([
      { actor: 'anonymous', site: 1, data: { method: 'session', name: 'José', code: 'sign-in-refused' } },
      ...strangers.map(() => ({ site: null, data: { method: 'basic', name: null } })),
    ]);
  });
});
