import { expect, test } from 'vitest';
import { openRouter } from './client.fixture.ts';
import type { RouterOptions } from './options.ts';

const OLD = '/tool/user-manager';
const ann = { name: 'ann', password: 'x', plans: ['1day'] };

test.each<[RouterOptions, string, string | RegExp]>([
  [{ dialect: 'v6' }, `${OLD}/user/add =customer=admin =name=a`, /unknown parameter$/],
  [{ dialect: 'v5' }, `${OLD}/user/add =customer=admin =username=a`, /unknown parameter$/],
  [{ dialect: 'v6' }, `${OLD}/user/add =customer=hotel =username=a`, 'does not match any value of customer'],
  [{ dialect: 'v6', duplicateMessage: 'failure: taken' }, `${OLD}/user/add =customer=admin =username=ann`, 'taken'],
  [{ dialect: 'v6' }, `${OLD}/profile/print ?name=1day`, '=validity=1d =starts-at=logon'],
  [{ dialect: 'v6', durationStyle: 'clock' }, `${OLD}/profile/print`, '=validity=01:00:00'],
  [
    { dialect: 'v6', activateById: false },
    `${OLD}/user/create-and-activate-profile =customer=admin =numbers=*1 =profile=1day`,
    'no such item',
  ],
  [{ dialect: 'credits' }, `${OLD}/credit/print ?name=1day`, '=subscriber=admin =name=1day =time=1d00:00:00'],
  [{ dialect: 'credits', creditMenu: false }, `${OLD}/credit/print`, 'no such command or directory (credit)'],
  [{ dialect: 'credits', addCredit: false }, `${OLD}/user/add-credit =numbers=*1 =credit=1day`, /no such command$/],
  [{ dialect: 'credits', commentOnAdd: false }, `${OLD}/user/add =subscriber=admin =name=a =comment=c`, 'unknown'],
  [{ dialect: 'credits' }, `${OLD}/user/add =subscriber=admin =name=a =uptime-limit=1h`, '=ret=*2'],
  [{ dialect: 'none', missingMenuTraps: 1 }, '/user-manager/user/print', 'no such command prefix'],
  [{}, '/user-manager/user-profile/add =user=ann =profile=1', 'ambiguous value of profile'],
  [{}, '/user-manager/user-profile/add =user=ann =profile=1h', '=ret=*2'],
  [{ prefixMatching: false }, '/user-manager/user-profile/add =user=ann =profile=1h', 'does not match'],
  [{}, '/user-manager/user/remove =numbers=0', 'no such item'],
  [{ digitsAsPosition: true }, '/user-manager/user/remove =numbers=0', /^!done$/],
  [{ caseSensitive: false }, '/user-manager/user/add =name=ANN', 'already exists'],
  [{}, '/user-manager/user/set =.id=*1 =disabled=maybe', 'invalid value for argument disabled'],
  [{}, '/user-manager/user/remove =.id=*1 ?name=ann', 'unknown parameter'],
  [{ readOnly: true }, '/user-manager/user/add =name=a', 'not enough permissions (9)'],
  [{ useProfiles: false }, '/user-manager/print', '=use-profiles=false'],
  [{ emptyReply: 'always' }, '/user-manager/user/remove =.id=*1', /^!empty$/],
  [{ emptyReply: 'never' }, '/user-manager/user/print ?name=bob', /^!done$/],
  [{ hashReply: 'done' }, '#', /^!done$/],
  [{ timeZone: 'Asia/Kolkata' }, '/system/clock/print', /=date=\d{4}-\d\d-\d\d .*=gmt-offset=\+05:30/],
  [{ dateStyle: 'legacy', clockOffsetMs: 1e10 - Date.now() }, '/system/clock/print', '=date=apr/26/1970'],
  [{}, '/ip/route/print ?dst-address=0.0.0.0/0', '=gateway=127.0.0.254'],
  [{}, '/interface/bridge/port/print =.proplist=bridge,interface', /^!re =interface=ether2 =bridge=guests$/],
])('with %j, %s answers %s', async (options, sentence, firstReply) => {
  const { router, ask } = await openRouter(options);
  router.addUser(ann);

  expect((await ask(sentence))[0]).toMatch(firstReply);
});

test('a plan waits for the first login, runs, and ends by the clock', async () => {
  const { router, ask } = await openRouter();
  const plan = async () => (await ask('/user-manager/user-profile/print ?user=ann'))[0];
  router.addUser(ann);
  expect(await plan()).toContain('=state=waiting =end-time=not-yet-running');

  router.logIn('ann');
  expect(await plan()).toMatch(/=state=running-active =end-time=\d{4}-/);
  expect((await ask('/user-manager/user/monitor =numbers=*1 =once='))[0]).toBe(
    '!re =total-uptime=1m =total-download=1000000 =total-upload=100000 =active-sessions=1',
  );

  router.configure({ clockOffsetMs: 25 * 3_600_000 });
  expect(await plan()).toContain('=state=used');
  expect(() => router.logIn('ann')).toThrow('no valid profile');
});

test.each([
  [false, { orphans: [{ id: '*1', user: '*1', profile: '1day' }], online: 1, cookies: 2 }],
  [true, { orphans: [], online: 0, cookies: 0 }],
])('with cascade %s, removing a user leaves %j', async (cascade, left) => {
  const { router, ask } = await openRouter({ cascade });
  router.addUser(ann);
  router.logIn('ann');

  await ask('/user-manager/user/remove =numbers=ann');

  expect({ orphans: router.orphanPlans(), online: router.online('ann'), cookies: router.cookies('ann') }).toEqual(left);
});

test('closing a session needs the hotspot to accept disconnects', async () => {
  const { router, ask } = await openRouter({ acceptsDisconnects: false });
  router.addUser(ann);
  router.logIn('ann', { mac: '02:00:00:00:00:AA' });
  const close = '/user-manager/session/close-session =numbers=*1';

  expect((await ask(close))[0]).toMatch(/^!trap/);
  expect(router.online('ann')).toBe(1);

  await ask('/radius/incoming/set =accept=yes');
  await ask(close);
  expect(router.online('ann')).toBe(0);
  expect((await ask('/user-manager/session/print ?user=ann'))[0]).toMatch(/=02:00:00:00:00:AA .*=active=false/);
});

test('logging a hotspot guest out leaves the HTTP cookie', async () => {
  const { router, ask } = await openRouter();
  router.addUser({ ...ann, hotspot: true });
  router.logIn('ann');
  expect(() => router.logIn('ann')).toThrow('no more sessions');

  await ask('/ip/hotspot/active/remove =.id=*1');

  expect([router.online('ann'), router.cookies('ann')]).toEqual([0, 1]);
});

test('a used-up user has no plan in force and is offline', async () => {
  const { router, ask } = await openRouter({ dialect: 'v6' });
  router.addUser(ann);
  router.logIn('ann');

  router.useUp('ann');

  const [row] = await ask(`${OLD}/user/print ?username=ann =.proplist=actual-profile,uptime-used,active`);
  expect(row).toBe('!re =uptime-used=1d =active=false');
});

test('a renamed user is found by the new name only', async () => {
  const { router, ask } = await openRouter();
  router.addUser(ann);

  await ask('/user-manager/user/set =.id=*1 =name=bob =shared-users=3');

  expect(router.user('ann')).toBeUndefined();
  expect(router.user('bob')).toMatchObject({ password: 'x', sharedUsers: 3, plans: ['1day'] });
});
