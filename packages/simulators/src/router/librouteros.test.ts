import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { closedAfterTest } from '../socket.fixture.ts';
import { startRouter } from './start-router.ts';

const PYTHON = '/usr/bin/python3';
const CLIENT = `
import json, sys
import librouteros
from librouteros.exceptions import MultiTrapError, TrapError

def attempt(action):
    try:
        return action()
    except TrapError as trap:
        return trap.message
    except MultiTrapError as several:
        return [trap.message for trap in several.traps]

port, method, password, sentences = json.loads(sys.argv[1])
login = getattr(librouteros.login, method)
api = attempt(lambda: librouteros.connect('127.0.0.1', 'admin', password, port=port, login_method=login))
if isinstance(api, str):
    print(json.dumps(api))
else:
    print(json.dumps([attempt(lambda: list(api.rawCmd(*sentence.split(' ')))) for sentence in sentences]))
`;

/**
 * For each sentence its rows or trap messages; or the message that refused the login.
 * Keep to ASCII: librouteros 3.1 counts a word's length in characters, not bytes.
 */
async function run(port: number, sentences: string[], { method = 'plain', password = 'router-secret' } = {}) {
  const job = JSON.stringify([port, method, password, sentences]);
  const { stdout } = await promisify(execFile)(PYTHON, ['-c', CLIENT, job]);
  return JSON.parse(stdout) as unknown;
}

const installed = spawnSync(PYTHON, ['-c', 'import librouteros']).status === 0;
if (!installed)
  console.warn('\n*** NOT CHECKED: the router against an outside client. Install python3-librouteros. ***\n');

test.runIf(process.env.CI)('CI has python3-librouteros', () => expect(installed).toBe(true));

describe.runIf(installed)('librouteros', () => {
  const identity = ['/system/identity/print'];

  test.each([
    ['plain', 'plain', 'invalid user name or password (6)'],
    ['challenge', 'token', 'cannot log in'],
  ] as const)('logs in by the %s method with the right password only', async (login, method, refusal) => {
    const { port } = await closedAfterTest(startRouter({ login }));

    expect(await run(port, identity, { method })).toEqual([[{ name: 'Lobby' }]]);
    expect(await run(port, identity, { method, password: 'wrong' })).toBe(refusal);
  });

  test('is not logged in by the !done that an old router gives a clear password', async () => {
    const { port } = await closedAfterTest(startRouter({ login: 'challenge' }));
    expect(await run(port, identity)).toEqual(['not logged in']);
  });

  test.each([
    {
      dialect: 'v7',
      menu: '/user-manager/user',
      add: '=name=ann',
      plan: '/user-manager/user-profile/add =user=ann =profile=1day',
      row: { name: 'ann', group: 'default' },
    },
    {
      dialect: 'v6',
      menu: '/tool/user-manager/user',
      add: '=customer=admin =username=ann',
      plan: '/tool/user-manager/user/create-and-activate-profile =customer=admin =numbers=ann =profile=1day',
      row: { username: 'ann', 'actual-profile': '1day' },
    },
    {
      dialect: 'v5',
      menu: '/tool/user-manager/user',
      add: '=customer=admin =name=ann',
      plan: '/tool/user-manager/user/create-and-activate-profile =customer=admin =numbers=*1 =profile=1day',
      row: { name: 'ann', 'actual-profile': '1day' },
    },
    {
      dialect: 'credits',
      menu: '/tool/user-manager/user',
      add: '=subscriber=admin =name=ann',
      plan: '/tool/user-manager/user/add-credit =numbers=*1 =credit=1day',
      row: { name: 'ann', subscriber: 'admin' },
    },
    {
      dialect: 'none',
      menu: '/ip/hotspot/user',
      add: '=name=ann',
      plan: '/ip/hotspot/user/set =.id=*1 =profile=1day',
      row: { name: 'ann', profile: '1day' },
    },
  ] as const)('adds, plans, prints and removes in $menu on $dialect', async ({ dialect, menu, add, plan, row }) => {
    const router = await closedAfterTest(startRouter({ dialect }));
    // Long enough to need a two-byte length, and holding the character that parts name from value.
    const password = `a=${'b'.repeat(200)}`;

    const made = await run(router.port, [`${menu}/add ${add} =password=${password}`, plan, `${menu}/print`]);
    expect(made).toMatchObject([[{ ret: '*1' }], expect.any(Array), [{ '.id': '*1', password, ...row }]]);
    expect(router.user('ann')).toMatchObject({ password, plans: ['1day'] });

    expect(await run(router.port, [`${menu}/remove =.id=*1`, `${menu}/print`])).toEqual([[], []]);
    expect(router.user('ann')).toBeUndefined();
  });

  test('reads each kind of trap', async () => {
    const router = await closedAfterTest(startRouter());
    router.addUser({ name: 'ann', password: 'x' });
    const traps = {
      '/user-manager/user/add =name=ann': 'failure: username already exists',
      '/user-manager/user/add =name=bob =profile=1day': 'unknown parameter profile',
      '/user-manager/user/remove =numbers=*FF': 'no such item',
      '/user-manager/user-profile/add =user=ann =profile=2day': 'input does not match any value of profile',
      '/user-manager/user-profile/set': 'no such command',
      '/tool/user-manager/user/print': ['no such command or directory (tool)', 'no such command prefix'],
    };

    expect(await run(router.port, Object.keys(traps))).toEqual(Object.values(traps));
  });
});
