import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { startRouter } from '@lobbypass/simulators';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findProgram, freePort, lacks } from '../../../../test/support/processes.ts';
import { Connection } from './connection.ts';
import { LinkError, LoginRefused, Trap } from './errors.ts';
import { encodeSentence } from './wire.ts';

const PATIENT = { silenceMs: 30_000 };
const USERS = '/user-manager/user';

async function dial(port, more = {}, timeoutMs = 30_000) {
  const endpoint = { ip: '127.0.0.1', port, tls: false, fingerprint: null, user: 'admin', password: 'router-secret' };
  const connection = await Connection.open({ ...endpoint, ...more }, timeoutMs);
  onTestFinished(() => connection.close());
  return connection;
}

async function simulate(options = {}) {
  const router = await startRouter(options);
  onTestFinished(() => router.close());
  return router;
}

/** A peer that answers whatever it receives with the same bytes. */
async function peerThatSays(...sentences) {
  const reply = Buffer.concat(sentences.map((words) => (Buffer.isBuffer(words) ? words : encodeSentence(words))));
  const server = createServer((socket) => socket.on('error', () => {}).on('data', () => socket.write(reply)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test.each([
  { emptyReply: 'always' },
  { emptyReply: 'never', tagPosition: 'last' },
  { byteByByte: true },
  { login: 'challenge', password: 'contraseña€' },
])('overlapped commands and any text work on a router with %j', async (options) => {
  const router = await simulate(options);
  const connection = await dial(router.port, { password: options.password ?? 'router-secret' });
  const names = ['غرفة', 'Ñandú', 'x'.repeat(200)];

  const added = await Promise.all(names.map((name) => connection.send([`${USERS}/add`, `=name=${name}`], PATIENT)));
  const found = await Promise.all(
    [...names, 'nobody'].map((name) => connection.send([`${USERS}/print`, `?name=${name}`], PATIENT)),
  );

  expect(router.users().map(({ name }) => name)).toEqual(names);
  expect(found.map(({ rows }) => rows.map((row) => row.text('.id')))).toEqual([
    ...added.map(({ done }) => [done.text('ret')]),
    [],
  ]);
});

test.each(['plain', 'challenge'])('a wrong password is a refused %s login', async (login) => {
  await expect(dial((await simulate({ login })).port, { password: 'wrong' })).rejects.toBeInstanceOf(LoginRefused);
});

test('a trap leaves the connection working, and the same words can be sent twice', async () => {
  const connection = await dial((await simulate({ dialect: 'none' })).port);
  const words = ['/system/identity/print'];

  await expect(connection.send([`${USERS}/print`], PATIENT)).rejects.toSatisfy(
    (error) => error instanceof Trap && /no such command/.test(error.message),
  );
  for (const again of [words, words])
    expect((await connection.send(again, PATIENT)).rows[0].text('name')).toBe('Lobby');
});

describe.each([
  ['close', /closed|cut/],
  ['reset', /cut/],
  ['fatal', /out of memory/],
  ['silence', /in time/],
])('after a %s', (how, reason) => {
  const waitMs = how === 'silence' ? 300 : 30_000;

  test('a command fails with the reason, and so does every later one', async () => {
    const router = await simulate();
    const connection = await dial(router.port);
    router.failNext({ command: 'user/print', when: 'before', how, message: 'out of memory' });

    await expect(connection.send([`${USERS}/print`], { silenceMs: waitMs })).rejects.toThrow(reason);
    await expect(connection.send([`${USERS}/print`], PATIENT)).rejects.toBeInstanceOf(LinkError);
    await expect.poll(() => router.connections).toBe(0);
  });

  test('a login fails with the reason', async () => {
    const router = await simulate();
    router.failNext({ command: '/login', when: 'before', how, message: 'out of memory' });

    await expect(dial(router.port, {}, waitMs)).rejects.toThrow(reason);
  });
});

test('an idle connection that is reset is simply no longer open', async () => {
  const router = await simulate();
  const connection = await dial(router.port);

  router.dropConnections();

  await expect.poll(() => connection.isOpen).toBe(false);
});

test('unknown tags, unknown reply words and rows in a login reply are passed over', async () => {
  const port = await peerThatSays(
    ['!re', '.tag=other'],
    ['!news', '.tag=1'],
    ['!re', '.tag=1'],
    ['!re', '.tag=1'],
    ['!done', '.tag=1'],
  );

  expect((await dial(port)).isOpen).toBe(true);
});

test('what is not a router is named as such', async () => {
  await expect(dial(await freePort())).rejects.toThrow('it refused the connection');
  await expect(dial(await peerThatSays(Buffer.from([0xff, 0xfd, 0x18])))).rejects.toThrow(
    /does not speak the RouterOS API/,
  );
  await expect(dial(await peerThatSays(['!done', '=ret=zz', '.tag=1']))).rejects.toThrow(/challenge/);
  await expect(
    dial(await peerThatSays(Buffer.from('HTTP/1.1 400 Bad Request\r\n\r\n')), { tls: true }),
  ).rejects.toThrow(/TLS handshake/);
});

test('TLS works with a router that has no certificate, unless one is expected', async () => {
  const router = await simulate({ tls: 'anonymous' });

  expect((await dial(router.port, { tls: true })).isOpen).toBe(true);
  await expect(dial(router.port, { tls: true, fingerprint: 'ab'.repeat(32) })).rejects.toBeInstanceOf(LinkError);
});

test.skipIf(lacks('openssl', findProgram('openssl')))(
  'a pinned certificate is checked before the password is sent',
  async () => {
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=router -keyout - -out -';
    const pem = execFileSync('openssl', request.split(' '), { encoding: 'utf8', stdio: 'pipe' });
    const router = await simulate({ tls: { key: pem, cert: pem } });

    await expect(dial(router.port, { tls: true, fingerprint: 'ab'.repeat(32) })).rejects.toThrow(/fingerprint/);
    expect(router.commands).toEqual([]);
    for (const fingerprint of [new X509Certificate(pem).fingerprint256, null]) {
      expect((await dial(router.port, { tls: true, fingerprint })).isOpen).toBe(true);
    }
  },
);
