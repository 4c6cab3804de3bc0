import { defineCommand, Refusal, SIGNALS } from '@lobbypass/contracts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { lacksServers, prepareNats } from '../../../../test/support/servers.ts';
import { callAs, runForTest } from '../../../../test/support/services.ts';
import { handle, pause } from '../index.ts';

const echo = defineCommand('settings.echo.v1', {
  input: z.object({ text: z.string(), times: z.int().default(1) }),
  output: z.object({ text: z.string() }),
  refusals: ['in-use'],
});

let events = 0;
function event() {
  const id = `event-${++events}`;
  const body = {
    specversion: '1.0',
    id,
    source: '/lobbypass/settings',
    type: 'router.created',
    time: new Date().toISOString(),
  };
  return {
    id,
    subject: 'evt.settings.router.created',
    body: JSON.stringify({ ...body, site: 1, actor: 'a', address: null, requestid: 'r', data: {} }),
  };
}

/** As the outbox does, publishes until the carrier has taken the events. */
const publish = (bus, batch) => expect.poll(() => bus.transport.publish(batch).then(() => true)).toBe(true);

function suite(env) {
  async function open(...handlers) {
    const { host, ask, logs } = await runForTest([], env());
    const servers = [];
    for (const run of handlers) servers.push(host.own(await host.bus.serve('settings', [handle(echo, run)])));
    return { host, bus: host.bus, ask, logs, servers };
  }

  test('a command reaches one replica, with its caller and request id', async () => {
    const calls = [];
    const replica = (name) => (_input, call) => (calls.push(call), { text: name });
    const { ask } = await open(replica('a'), replica('b'));
    const call = callAs({ actor: 'desk' });

    const answers = await Promise.all(Array.from({ length: 40 }, () => ask(echo, { text: '' }, call)));

    expect(new Set(answers.map(({ text }) => text))).toEqual(new Set(['a', 'b']));
    expect(calls).toHaveLength(40);
    expect(calls[0]).toMatchObject({ requestId: call.requestId, caller: { actor: 'desk' } });
  });

  test('a refusal crosses whole, and a fault keeps its words in the log', async () => {
    const { ask, logs } = await open(({ text }) => {
      throw text === 'refuse' ? new Refusal('in-use', 'Taken.', { details: { by: 'Desk' } }) : new Error('private');
    });

    await expect(ask(echo, { text: 'refuse' })).rejects.toMatchObject({
      problem: { code: 'in-use', details: { by: 'Desk' } },
    });
    const fault = await ask(echo, { text: 'fail' }).catch((error) => error);
    expect(fault.code).toBe('internal');
    expect(fault.message).not.toContain('private');
    expect(logs).toContainEqual(expect.objectContaining({ err: expect.objectContaining({ message: 'private' }) }));
  });

  test('both ends check the contract', async () => {
    const { ask } = await open(() => ({ text: 7 }));
    const lax = { ...echo, input: z.unknown() };

    await expect(ask(echo, { text: 1 })).rejects.toMatchObject({ code: 'invalid' });
    await expect(ask(lax, { text: 1 })).rejects.toMatchObject({ code: 'invalid' });
    await expect(ask(echo, { text: '' })).rejects.toMatchObject({ code: 'internal' });
  });

  test('a reply may exceed a NATS message, and a request may not', async () => {
    const { ask } = await open(({ text, times }) => ({ text: text.repeat(times) }));

    expect((await ask(echo, { text: '€', times: 1_000_000 })).text === '€'.repeat(1_000_000)).toBe(true);
    await expect(ask(echo, { text: 'x'.repeat(1_000_000) })).rejects.toMatchObject({ code: 'too-large' });
  });

  test('an absent service did nothing, and a silent one may have', async () => {
    const soon = () => callAs({}, { deadline: Date.now() + 1500 });
    const { ask, host } = await open();
    await expect(ask(echo, { text: '' }, soon())).rejects.toMatchObject({ code: 'service-unavailable' });

    const over = new AbortController();
    onTestFinished(() => over.abort());
    host.own(await host.bus.serve('settings', [handle(echo, (input) => pause(60_000, over.signal).then(() => input))]));
    await expect(ask(echo, { text: '' }, soon())).rejects.toMatchObject({ code: 'outcome-unknown' });
  });

  test('a command whose asker has given up is not run', async () => {
    let runs = 0;
    const { ask } = await open((input) => (runs++, input));

    await expect(ask(echo, { text: '' }, callAs({}, { deadline: Date.now() }))).rejects.toBeInstanceOf(Refusal);
    await ask(echo, { text: '' });

    expect(runs).toBe(1);
  });

  test('a closing service finishes what it took', async () => {
    let finish;
    const { ask, servers } = await open((input) => new Promise((resolve) => (finish = () => resolve(input))));
    const answer = ask(echo, { text: 'last' });
    await expect.poll(() => finish).toBeDefined();

    const closed = servers[0].close();
    finish();
    await closed;

    expect(await answer).toEqual({ text: 'last' });
  });

  test('events come again after their consumer fails, and one that is unreadable blocks none', async () => {
    const { host, bus } = await open();
    const seen = new Map();
    let failures = 1;
    host.own(
      bus.consume(async (batch) => {
        if (failures-- > 0) throw new Error('database down');
        batch.forEach(({ id, type }) => seen.set(id, type));
      }),
    );

    await publish(bus, [event(), { ...event(), body: '{not json' }, event()]);

    await expect
      .poll(() => [...seen.values()].sort())
      .toEqual(['event.unreadable', 'router.created', 'router.created']);
    await expect.poll(() => bus.transport.backlog()).toBe(0);
  });

  test('a signal reaches every listener', async () => {
    const { bus } = await open();
    const heard = [];
    for (const name of ['a', 'b']) bus.onSignal(SIGNALS.trailGrew, () => heard.push(name));

    bus.signal(SIGNALS.trailGrew);

    await expect.poll(() => heard.toSorted()).toEqual(['a', 'b']);
  });
}

describe('the in-process bus', () => suite(() => ({})));

describe.skipIf(lacksServers())('the bus on NATS', () => {
  let nats;
  beforeAll(async () => (nats = await prepareNats(['--user', 'lobby', '--pass', 'p@ss'])).start());
  afterAll(() => nats?.close());
  const url = (password) => nats.url.replace('//', `//lobby:${encodeURIComponent(password)}@`);

  suite(() => ({ NATS_URL: url('p@ss') }));

  test('wrong credentials stop the start', async () => {
    await expect(runForTest([], { NATS_URL: url('wrong') })).rejects.toThrow(/nats\.url refused/);
  });
});
