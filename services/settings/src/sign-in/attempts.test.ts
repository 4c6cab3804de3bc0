import { authenticate, openSession } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { onEachDatabase } from '../../../../test/support/services.ts';
import { aKey, anAccount, openReplicas, openSettings, outcomeOf, refusalOf, times } from '../settings.fixture.ts';
import { clientOf, WINDOW_MS, WRONG_PER_ADDRESS, WRONG_PER_NAME } from './attempts.ts';
import { addQuickAccount, basic, builtIn, session, skipAhead } from './sign-in.fixture.ts';
import { pruneTallies } from './tallies.ts';

const counted = (outcomes: string[], code: string) => outcomes.filter((outcome) => outcome === code).length;

test.each([
  ['127.0.0.2', '127.0.0.2'],
  ['::ffff:127.0.0.2', '127.0.0.2'],
  ['2001:db8:0:7:1:2:3:4', '2001:db8:0:7::/64'],
  ['2001:DB8:0:7::9', '2001:db8:0:7::/64'],
  ['nonsense', 'unknown'],
  [null, 'unknown'],
])('attempts from %s count against %s', (address, client) => expect(clientOf(address)).toBe(client));

onEachDatabase('wrong sign-ins', (database) => {
  test('are limited across replicas when they come at once, without locking the desk out', async () => {
    const { one, two, either, events } = await openReplicas(database());
    await addQuickAccount(one);
    const { key } = await one.apiKeys.create(aKey());
    const opened = await one.send(openSession, basic());
    const wrong = basic({ password: 'wrong' });

    const outcomes = await Promise.all(times(40, (i) => outcomeOf(either(i).send(authenticate, wrong))));
    expect(counted(outcomes, 'sign-in-refused')).toBe(WRONG_PER_NAME);
    expect(counted(outcomes, 'too-many-attempts')).toBe(40 - WRONG_PER_NAME);
    const announced = (await events('signin.refused')).map(({ data }) => data.code);
    expect(announced.toSorted()).toEqual([...times(WRONG_PER_NAME, () => 'sign-in-refused'), 'too-many-attempts']);

    const { code, details } = await refusalOf(one.send(openSession, basic()));
    expect(code).toBe('too-many-attempts');
    expect(details.retryAfterSeconds).toMatch(/^\d{1,3}$/);
    expect(await outcomeOf(two.send(authenticate, basic()))).toBe('too-many-attempts');

    const unharmed = [
      two.send(authenticate, session(opened)),
      two.send(authenticate, { kind: 'key', key }),
      two.send(authenticate, builtIn(true)),
      two.as({ address: '127.0.0.2' }).send(authenticate, basic()),
    ];
    expect(await Promise.all(unharmed.map(outcomeOf))).toEqual(times(4, () => 'ok'));

    skipAhead(WINDOW_MS);
    expect(await outcomeOf(two.send(authenticate, wrong))).toBe('sign-in-refused');
    expect(await outcomeOf(two.send(authenticate, basic()))).toBe('ok');
  });

  test('a right password cannot overtake the wrong ones sent before it', async () => {
    const { accounts, db, send } = await openSettings(database());
    await addQuickAccount({ accounts, db });
    await send(authenticate, basic());

    for (const [wrong, right] of [
      [basic({ password: 'wrong' }), basic()],
      [builtIn(false), builtIn(true)],
    ]) {
      const burst = [...times(40, () => wrong), right];
      const outcomes = await Promise.all(burst.map((credentials) => outcomeOf(send(authenticate, credentials))));
      expect(outcomes.at(-1)).toBe('too-many-attempts');
    }
  });

  test('an address that tries many names meets a wider limit, which is forgotten in time', async () => {
    const { accounts, send, db } = await openSettings(database());
    await accounts.create(anAccount());
    const tryName = (name) => outcomeOf(send(authenticate, basic({ name })));
    await tryName('first');
    await db.table('tallies').update({ count: WRONG_PER_ADDRESS - 2 });

    const outcomes = [await tryName('second'), await tryName('third'), await tryName('fourth'), await tryName('ana')];
    expect(outcomes).toEqual(['sign-in-refused', 'sign-in-refused', 'too-many-attempts', 'too-many-attempts']);

    skipAhead(WINDOW_MS + 1000);
    await pruneTallies(db);
    expect(await db.table('tallies')).toEqual([]);
  });

  test('an integration that repeats a removed key neither fills the trail nor shuts out its neighbours', async () => {
    const { send, events } = await openSettings(database());

    await Promise.all(
      times(WRONG_PER_ADDRESS + 1, (i) => outcomeOf(send(authenticate, { kind: 'key', key: `lp_${i}` }))),
    );

    expect(await events('signin.refused')).toHaveLength(WRONG_PER_NAME + 1);
    expect(await outcomeOf(send(authenticate, builtIn(true)))).toBe('ok');
  });
});
