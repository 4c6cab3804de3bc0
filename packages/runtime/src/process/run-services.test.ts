import { expect, test } from 'vitest';
import { runForTest } from '../../../../test/support/services.ts';
import { Secrets } from '../secrets.ts';

const status = async (url) => (await fetch(url)).status;

test('what was opened closes in reverse order, also when the start fails halfway', async () => {
  const closed = [];
  const start = async (host) => {
    for (const name of ['first', 'second']) host.own({ close: () => void closed.push(name) });
    throw new Error('third');
  };

  await expect(runForTest([{ name: 'settings', start }])).rejects.toThrow('third');

  expect(closed).toEqual(['second', 'first']);
});

test('a process whose dependency is down is live but not ready, and names it', async () => {
  const start = async (host) => host.addReadyCheck('database', () => Promise.reject(new Error('down')));
  const { url } = await runForTest([{ name: 'audit', start }]);

  expect(await status(`${url}/health/live`)).toBe(200);
  expect(await (await fetch(`${url}/health/ready`)).json()).toEqual({ status: 'DOWN', waitingFor: ['audit database'] });
});

test('a request under way at shutdown is answered before anything closes', async () => {
  const order = [];
  let answer;
  const start = async (host) => {
    host.own({ close: () => void order.push('closed') });
    host.serveHttp((_request, response) => (answer = () => (order.push('answered'), response.end())));
  };
  const { url, close, host } = await runForTest([{ name: 'gateway', start }]);
  const request = status(`${url}/slow`);
  await expect.poll(() => answer).toBeDefined();

  const closing = close();
  await expect.poll(() => host.stopping.aborted).toBe(true);
  answer();
  await closing;

  expect([await request, order]).toEqual([200, ['answered', 'closed']]);
});

test('a port in use names its setting', async () => {
  const { url } = await runForTest([]);

  await expect(runForTest([], { SERVER_PORT: new URL(url).port })).rejects.toThrow(/in use.*server\.port/);
});

test('a sealed password opens only with its key, and only unchanged', () => {
  const secrets = new Secrets('one key');
  const sealed = secrets.seal('contraseña');

  expect(secrets.unseal(sealed)).toBe('contraseña');
  expect(secrets.seal('contraseña')).not.toBe(sealed);
  expect(() => new Secrets('another').unseal(sealed)).toThrow(/secret\.key/);
  expect(() => secrets.unseal(sealed.slice(0, -4))).toThrow(/secret\.key/);
});
