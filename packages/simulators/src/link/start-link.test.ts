import type { Socket } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Listener } from '../listener.ts';
import { closedAfterTest, dial } from '../socket.fixture.ts';
import { startLink } from './start-link.ts';

async function linkTo(serve: (socket: Socket) => void, roundTripMs = 10) {
  const target = new Listener(undefined, serve);
  await target.start();
  onTestFinished(() => target.stop());
  return { target, link: await closedAfterTest(startLink({ target: target.port, roundTripMs })) };
}

const echo = (socket: Socket) => void socket.pipe(socket);

test('more than a window of bytes returns in order after a half-close', async () => {
  const { link } = await linkTo(echo);
  const client = await dial(link.port);
  const sent = Buffer.from(Uint32Array.from({ length: 1 << 20 }, (_value, index) => index).buffer);

  client.socket.end(sent);

  expect(await client.ending).toBe('end');
  expect(client.heard().equals(sent)).toBe(true);
});

test('the first answer takes two round trips of simulated time, and later ones take one', async () => {
  const { link } = await linkTo(echo, 100);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const client = await dial(link.port);

  async function echoTime(text: string) {
    const [since, before] = [performance.now(), client.chunks.length];
    client.socket.write(text);
    while (client.chunks.length === before) {
      // Real sockets get a few turns for every step of the clock.
      for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
      if (client.chunks.length === before) vi.advanceTimersToNextTimer();
    }
    return performance.now() - since;
  }

  expect([await echoTime('a'), await echoTime('b')]).toEqual([200, 100]);
});

test('a cut resets both ends', async () => {
  const { link, target } = await linkTo(echo);
  const client = await dial(link.port);
  await expect.poll(() => target.sockets.size).toBe(1);

  link.cut();

  expect(await client.ending).toBe('ECONNRESET');
  await expect.poll(() => target.sockets.size).toBe(0);
});

test('a black hole swallows a connection, and the link works again after it', async () => {
  const { link, target } = await linkTo(echo, 0);
  link.blackhole(true);
  const swallowed = await dial(link.port);
  // Far more than the kernel buffers, so the callback proves that the link has been reading.
  await new Promise((resolve) => swallowed.socket.write(Buffer.alloc(32 << 20), resolve));
  expect([target.sockets.size, swallowed.chunks.length]).toEqual([0, 0]);

  link.blackhole(false);

  expect(await swallowed.ending).toBe('ECONNRESET');
  const client = await dial(link.port);
  client.socket.write('back');
  await expect.poll(() => String(client.heard())).toBe('back');
});

test('a dead target resets the client, and a stopped link refuses it', async () => {
  const { link, target } = await linkTo(echo);
  await target.stop();
  expect(await (await dial(link.port)).ending).toBe('ECONNRESET');

  await link.stop();
  await expect(dial(link.port)).rejects.toThrow('ECONNREFUSED');
});
