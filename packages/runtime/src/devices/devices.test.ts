import { Refusal } from '@lobbypass/contracts';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { AddressRanges } from '../config/address-ranges.ts';
import { isDeviceAddressAllowed, resolveDevice } from './address.ts';
import { Breakers, FAILURES_TO_OPEN } from './breakers.ts';

// The rule is a pure function: none of these addresses is dialled.
test.each([
  ['192.0.2.1', undefined, true],
  ['127.0.0.1', undefined, true],
  ['169.254.7.7', undefined, false],
  ['::ffff:169.254.7.7', undefined, false],
  ['fe80::1', undefined, false],
  ['0.0.0.0', undefined, false],
  ['224.0.0.1', undefined, false],
  ['169.254.7.7', '169.254.0.0/16', true],
  ['192.0.2.200', '192.0.2.0/25', false],
  ['::ffff:192.0.2.1', '192.0.2.0/25', true],
  ['127.0.0.1', 'none', false],
])('%s under devices.networks=%s: %s', (ip, networks, allowed) => {
  expect(isDeviceAddressAllowed(ip, networks && new AddressRanges(networks))).toBe(allowed);
});

test('a name is judged by the address that it resolves to', async () => {
  const resolve = (networks) => resolveDevice('localhost', new AddressRanges(networks), Date.now() + 30_000);

  expect(await resolve('127.0.0.0/8')).toBe('127.0.0.1');
  await expect(resolve('127.9.0.0/16')).rejects.toMatchObject({ code: 'address-forbidden' });
});

describe('a breaker', () => {
  afterEach(() => vi.useRealTimers());
  const lobby = { id: 1, revision: 1 };
  const dead = () => Promise.reject(new Refusal('router-unreachable', 'Dead.'));
  const alive = () => Promise.resolve('ok');

  async function opened() {
    vi.useFakeTimers();
    const breakers = new Breakers('router');
    for (let call = 0; call < 100; call++) await breakers.run(lobby, alive);
    for (let call = 0; call < FAILURES_TO_OPEN; call++) await breakers.run(lobby, dead).catch(() => {});
    return breakers;
  }

  test('opens after a busy spell, repeats the reason without dialling, and spares other devices', async () => {
    const breakers = await opened();

    await expect(breakers.run(lobby, expect.unreachable)).rejects.toThrow('Dead.');
    expect(await breakers.run({ id: 2, revision: 1 }, alive)).toBe('ok');
  });

  test('tries again every five seconds, and closes when the device is back', async () => {
    const breakers = await opened();
    vi.advanceTimersByTime(5000);
    await breakers.run(lobby, dead).catch(() => {});
    await expect(breakers.run(lobby, expect.unreachable)).rejects.toThrow('Dead.');

    vi.advanceTimersByTime(5000);

    for (let call = 0; call < 2; call++) expect(await breakers.run(lobby, alive)).toBe('ok');
  });

  test('is reset by an edit or a check', async () => {
    expect(await (await opened()).run({ ...lobby, revision: 2 }, alive)).toBe('ok');
    const checked = await opened();
    checked.reset(lobby.id);
    expect(await checked.run(lobby, alive)).toBe('ok');
  });

  test('does not count refusals, nor one broken connection more than once', async () => {
    const breakers = new Breakers('router');
    const shared = new Refusal('router-unreachable', 'Cut.');
    for (const error of [new Refusal('profile-unknown', 'No.'), shared]) {
      for (let call = 0; call < 10; call++) await breakers.run(lobby, () => Promise.reject(error)).catch(() => {});
    }

    expect(await breakers.run(lobby, alive)).toBe('ok');
    breakers.close();
  });
});
