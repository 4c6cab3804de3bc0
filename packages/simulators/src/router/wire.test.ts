import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, type ConnectionOptions } from 'node:tls';
import { expect, test } from 'vitest';
import { bytes, closedAfterTest, dial, observe } from '../socket.fixture.ts';
import { converse, openRouter } from './client.fixture.ts';
import { startRouter } from './start-router.ts';
import { encodeLength, SentenceReader } from './wire.ts';

const raw = (text: string) => Buffer.from(text, 'latin1');
const LOGIN = '\x06/login\x0b=name=admin\x17=password=router-secret\x00';
const DONE = '\x05!done\x00';

test.each([
  [0x7f, '7f'],
  [0x80, '8080'],
  [0x3fff, 'bfff'],
  [0x4000, 'c04000'],
  [0x1fffff, 'dfffff'],
  [0x200000, 'e0200000'],
  [0xfffffff, 'efffffff'],
  [0x10000000, 'f010000000'],
])('a length of %i is written %s', (length, prefix) => {
  expect(encodeLength(length)).toEqual(bytes(prefix));
});

test.each(['02', '8002', 'c00002', 'e0000002', 'f000000002'])('the prefix %s is read a byte at a time', (prefix) => {
  const reader = new SentenceReader();
  const sentences = [...bytes(`00 ${prefix} 6869 00`)].flatMap((byte) => [...reader.read(Buffer.of(byte))]);
  expect(sentences).toEqual([['hi']]);
});

test.each([
  [
    'a tag follows the reply word',
    {},
    '\x16/system/identity/print\x06.tag=7\x00',
    '\x03!re\x06.tag=7\x0b=name=Lobby\x00\x05!done\x06.tag=7\x00',
  ],
  [
    'a tag can come last, a byte at a time',
    { tagPosition: 'last', byteByByte: true },
    '\x16/system/identity/print\x06.tag=7\x00',
    '\x03!re\x0b=name=Lobby\x06.tag=7\x00\x05!done\x06.tag=7\x00',
  ],
  ['version 7 says !empty', {}, '\x18/user-manager/user/print\x00', `\x06!empty\x00${DONE}`],
  ['!fatal carries a bare reason', {}, '\x05/quit\x00', '\x06!fatal\x1dsession terminated on request\x00'],
  [
    'a length counts UTF-8 bytes',
    { profiles: [{ name: 'Día' }] },
    '\x1b/user-manager/profile/print\x0a?name=D\xc3\xada\x0f=.proplist=name\x00',
    `\x03!re\x0a=name=D\xc3\xada\x00${DONE}`,
  ],
  [
    'a name in a Windows code page matches and returns as those bytes',
    { nameEncoding: 'win1252', profiles: [{ name: 'Día' }] },
    '\x1b/user-manager/profile/print\x09?name=D\xeda\x0f=.proplist=name\x00',
    `\x03!re\x09=name=D\xeda\x00${DONE}`,
  ],
] as const)('%s', async (_title, options, request, reply) => {
  const router = await closedAfterTest(startRouter(options));
  const client = await dial(router.port);

  client.socket.write(raw(LOGIN + request));

  await expect.poll(client.heard).toEqual(raw(DONE + reply));
});

test('a reserved first byte ends the connection', async () => {
  const { socket, ending } = await openRouter();
  socket.write(bytes('f8'));
  expect(await ending).toBe('end');
});

async function dialTls(port: number, options: ConnectionOptions) {
  const peer = observe(connect({ port, host: '127.0.0.1', ...options }));
  await once(peer.socket, 'secureConnect');
  return converse(peer);
}

test('api-ssl without a certificate takes only anonymous ciphers, and can be reset', async () => {
  const router = await closedAfterTest(startRouter({ tls: 'anonymous' }));
  await expect(dialTls(router.port, { rejectUnauthorized: false })).rejects.toThrow(/handshake failure/);

  const client = await dialTls(router.port, { ciphers: 'ADH:@SECLEVEL=0', rejectUnauthorized: false });
  expect(await client.ask('/login =name=admin =password=router-secret')).toEqual(['!done']);

  router.dropConnections();
  expect(await client.ending).toBe('ECONNRESET');
  await expect.poll(() => router.connections).toBe(0);
});

function selfSignedPem() {
  const request = 'req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=router -addext subjectAltName=IP:127.0.0.1';
  try {
    return execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
  } catch (error) {
    if (process.env.CI) throw error;
    return undefined;
  }
}

test('api-ssl presents the certificate that it was given', async ({ skip }) => {
  const pem = selfSignedPem() ?? skip('needs openssl');
  const router = await closedAfterTest(startRouter({ tls: { key: pem, cert: pem } }));

  const client = await dialTls(router.port, { ca: pem });

  expect(await client.ask('/login =name=admin =password=router-secret')).toEqual(['!done']);
  client.socket.end();
  await expect.poll(() => router.connections).toBe(0);
});
