import { DEFAULT_ALPHABET } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { randomNames, randomText } from './names.ts';

const router = { name: 'Lobby', prefix: 'g', alphabet: 'abc', usernameLength: 5, sequential: false };

test('codes use the whole default alphabet, which has no look-alikes', () => {
  expect([...new Set(randomText(DEFAULT_ALPHABET, 5000))].sort()).toEqual([...DEFAULT_ALPHABET].sort());
  expect(DEFAULT_ALPHABET).not.toMatch(/[0O1lIoi]/);
});

test('every possible name is drawn once before names run out', async () => {
  const names = randomNames(router);

  const drawn = await names.take(1000, expect.unreachable);

  expect(new Set(drawn).size).toBe(3 ** 5);
  expect(drawn.filter((name) => !/^g[abc]{5}$/.test(name))).toEqual([]);
  await expect(names.take(1, expect.unreachable)).rejects.toMatchObject({ code: 'names-exhausted' });
});

test("after a few misses the router's list shows the last free name", async () => {
  const everyName = await randomNames(router).take(1000, expect.unreachable);
  const names = randomNames(router);
  const missed = await names.take(3, expect.unreachable);
  const free = everyName.find((name) => !missed.includes(name));

  names.giveBack(missed);

  expect(await names.take(5, async () => everyName.filter((name) => name !== free))).toEqual([free]);
});
