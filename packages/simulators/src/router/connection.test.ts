import { expect, test } from 'vitest';
import { closedAfterTest, dial } from '../socket.fixture.ts';
import { converse, logInTo, openRouter } from './client.fixture.ts';
import { startRouter } from './start-router.ts';

const ADD = '/user-manager/user/add =name=ann';
const IDENTITY = ['!re =name=Lobby', '!done'];

test('the fifth bad login on a connection is fatal', async () => {
  const router = await closedAfterTest(startRouter());
  const client = converse(await dial(router.port));

  for (let attempt = 0; attempt < 5; attempt++) client.send('/login =name=admin =password=wrong');

  await client.ending;
  expect(client.replies.slice(-3)).toEqual([
    '!trap =message=invalid user name or password (6)',
    '!done',
    '!fatal too many commands before login',
  ]);
});

test.each([
  ['close', 'end', []],
  ['reset', 'ECONNRESET', []],
  ['fatal', 'end', ['!fatal out of memory']],
] as const)('a %s fault ends the connection, before or after the write', async (how, ending, replies) => {
  const router = await closedAfterTest(startRouter());

  for (const when of ['before', 'after'] as const) {
    const client = await logInTo(router.port);
    router.failNext({ command: 'user/add', when, how, message: 'out of memory' });
    client.send(ADD);

    expect(await client.ending).toBe(ending);
    expect(client.replies).toEqual(replies);
    expect(router.users()).toHaveLength(when === 'after' ? 1 : 0);
  }
});

test('a silenced command takes effect while the next is answered', async () => {
  const { router, send, ask } = await openRouter();
  router.failNext({ command: /add$/, when: 'after', how: 'silence' });

  send(ADD);

  expect(await ask('/system/identity/print')).toEqual(IDENTITY);
  expect(router.user('ann')).toBeDefined();
});

test('a fault skips and repeats as told', async () => {
  const { router, ask } = await openRouter();
  router.failNext({ command: '/user-manager/user/add', when: 'before', how: 'trap', skip: 1, times: 2 });

  for (const name of 'abcd') await ask(`/user-manager/user/add =name=${name}`);

  expect(router.users().map(({ name }) => name)).toEqual(['a', 'd']);
});

test.each(['/ping =address=127.0.0.1', '/log/print'])('the endless %s is cancelled by its tag', async (command) => {
  const { send, replies } = await openRouter({ logRows: Infinity, streamIntervalMs: 1 });
  send(`${command} .tag=a`);
  await expect.poll(() => replies.length).toBeGreaterThan(5);

  send('/cancel =tag=a .tag=b');

  await expect
    .poll(() => replies.slice(-3))
    .toEqual(['!trap .tag=a =category=2 =message=interrupted', '!done .tag=b', '!done .tag=a']);
});

test('a long reply arrives whole', async () => {
  const { ask } = await openRouter({ logRows: 5000 });
  expect(await ask('/log/print')).toHaveLength(5001);
});

test('listen reports additions and removals', async () => {
  const { router, send, ask, replies } = await openRouter();
  send('/user-manager/user/listen =.proplist=name');
  await ask('/system/identity/print');

  router.addUser({ name: 'ann', password: 'x' });
  router.removeUser('ann');

  await expect.poll(() => replies).toEqual(['!re =name=ann', '!re =.id=*1 =.dead=true']);
});

test.each([
  ['reply', ['!done']],
  ['hang-up', []],
] as const)('a reboot (%s) refuses connections until the router is back', async (reboot, answer) => {
  const { router, send, ending, replies } = await openRouter({ reboot, rebootMs: 3_600_000 });

  send('/system/reboot');

  await ending;
  expect(replies).toEqual(answer);
  await expect(dial(router.port)).rejects.toThrow('ECONNREFUSED');
});

test('a rebooted router comes back by itself', async () => {
  const { router, send, ending } = await openRouter({ rebootMs: 10 });
  send('/system/reboot');
  await ending;

  await expect.poll(() => dial(router.port)).toBeDefined();
});

test('a stopped router returns on its port with its users', async () => {
  const { router, ask } = await openRouter();
  await ask(ADD);

  await router.stop();
  await expect(dial(router.port)).rejects.toThrow('ECONNREFUSED');
  await router.start();

  const client = await logInTo(router.port);
  expect(await client.ask('/user-manager/user/print =count-only=')).toEqual(['!done =ret=1']);
  expect(router).toMatchObject({ connections: 1, connectionsSeen: 2 });
});

test('a busy router works through overlapped commands in order, and keeps a bounded log', async () => {
  const { router, send, replies } = await openRouter({ workMs: 2, commandLog: 1 });

  for (const name of 'abc') send(`/user-manager/user/add =name=${name} .tag=${name}`);

  await expect.poll(() => replies).toEqual(['!done .tag=a =ret=*1', '!done .tag=b =ret=*2', '!done .tag=c =ret=*3']);
  expect(router.commands).toEqual([['/user-manager/user/add', '=name=c', '.tag=c']]);
});

test('a connection over the limit is closed', async () => {
  const { router } = await openRouter({ maxConnections: 1 });
  expect(await (await dial(router.port)).ending).toBe('end');
});
