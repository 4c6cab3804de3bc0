import { once } from 'node:events';
import { createServer } from 'node:net';
import { checkPrinter, listPrinterStates, printJobs } from '@lobbypass/contracts';
import { startLink } from '@lobbypass/simulators';
import { describe, expect, onTestFinished, test } from 'vitest';
import { callAs } from '../../../../test/support/services.ts';
import { openDesk, printerAt, simulatedPrinter, ticketOf } from '../printing.fixture.ts';
import { MAX_WAITING } from './queues.ts';

const TEXT = 'User: ann42\nPass: k7m3xw';
const ASK_STATUS = Buffer.from('100401100402100404', 'hex');
const LONG = ticketOf(`${'[LINE]\n'.repeat(100)}\${pass}\n[CUT]`);

async function deskWith(options = {}, env = {}) {
  const device = await simulatedPrinter(options);
  return { device, ...(await openDesk(printerAt(device.port), env)) };
}

test.each([
  ['paper out', { paper: 'out' }, 'paper-out'],
  ['cover open', { coverOpen: true }, 'cover-open'],
])('%s is said in those words, and nothing is sent', async (words, options, code) => {
  const { device, print, ask } = await deskWith(options);

  const { state, problem } = await print();
  device.configure({ paper: 'ok', coverOpen: false });

  expect({ state, ...problem }).toMatchObject({ state: 'FAILED', code, details: { printer: 'Desk' } });
  expect(problem.message).toContain(`"Desk" reports ${words}`);
  expect(device.received).toEqual([ASK_STATUS]);
  await expect.poll(() => ask(listPrinterStates, {})).toMatchObject([{ id: 1, state: 'DOWN', code }]);
});

/** A printer of the test's own, for ways that the simulator lacks. `answer` gets each chunk in hex. */
async function deskWithStandIn(answer) {
  const server = createServer((socket) =>
    socket.on('error', () => {}).on('data', (bytes) => answer(bytes.toString('hex'), socket)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return openDesk(printerAt(server.address().port));
}

test('a printer that answers only about its paper is still heard', async () => {
  const { print } = await deskWithStandIn((hex, socket) => hex.includes('100404') && socket.write(Buffer.of(0x72)));

  for (let ticket = 0; ticket < 2; ticket++) expect((await print()).problem.code).toBe('paper-out');
});

test('a printer that hangs up as soon as we do is left to finish first', async () => {
  const { print } = await deskWithStandIn((hex, socket) => {
    if (hex.startsWith('1004')) return socket.write(Buffer.of(0x12, 0x12, 0x12));
    socket.write(Buffer.of(0));
    setTimeout(() => socket.writable && socket.write(Buffer.of(0)), 300);
  });

  for (let ticket = 0; ticket < 2; ticket++) expect((await print()).state).toBe('PRINTED');
});

test('low paper prints, and warns the operators', async () => {
  const { print, events } = await deskWith({ paper: 'low' });

  expect(await print()).toMatchObject({ state: 'PRINTED' });
  await expect.poll(() => events.find(({ type }) => type === 'device.warning')?.data.code).toBe('paper-low');
});

test.each([
  ['reports unprompted', { unpromptedStatus: true }, 'PRINTED'],
  ['never closes', { neverCloses: true }, 'PRINTED'],
  ['takes one connection', { singleConnection: 'refuse' }, 'PRINTED'],
  ['cannot confirm', { answersGsR: false, printsUnknown: true, unpromptedStatus: true }, 'SENT'],
  ['only confirms', { answersDleEot: false }, 'PRINTED'],
])('a printer that %s prints each ticket once, in order', async (_, options, state) => {
  const { device, print } = await deskWith(options);

  const jobs = await Promise.all(['a', 'b', 'c'].map((username) => print({ values: { username } })));

  expect(jobs.map((job) => job.state)).toEqual([state, state, state]);
  expect(device.tickets.map(({ text }) => text)).toEqual(['a', 'b', 'c'].map((name) => TEXT.replace('ann42', name)));
  expect(device.maxConcurrentConnections).toBe(1);
});

test('a mute printer that never closes is waited for only once', async () => {
  const { device, print } = await deskWith({ mute: true, neverCloses: true });
  await print();

  // These could not all start in time if each paid those waits again.
  const jobs = await Promise.all(Array.from({ length: 10 }, () => print()));

  expect(new Set(jobs.map(({ state }) => state))).toEqual(new Set(['SENT']));
  expect(device.tickets).toHaveLength(11);
});

test('one slow answer does not brand a printer as mute', async () => {
  const { device, print } = await deskWith({ mute: true });
  expect(await print()).toMatchObject({ state: 'SENT' });
  device.configure({ mute: false });
  await print();

  device.configure({ paper: 'out' });

  expect(await print()).toMatchObject({ state: 'FAILED', problem: { code: 'paper-out' } });
});

test('a printer that used to answer is sent nothing while it is silent', async () => {
  const device = await simulatedPrinter();
  const link = await startLink({ target: device.port });
  onTestFinished(() => link.close());
  const { print } = await openDesk(printerAt(link.port));
  await print();

  link.blackhole(true);

  expect(await print({ withinMs: 3500 })).toMatchObject({ state: 'FAILED', problem: { code: 'printer-unreachable' } });
});

test('paper that runs out during a ticket is not called a success', async () => {
  const { device, print } = await deskWith({ slow: 5000 });

  const job = print({ ticket: LONG });
  await expect.poll(() => device.received[0]?.length).toBeGreaterThan(100);
  device.configure({ paper: 'out' });

  expect(await job).toMatchObject({ state: 'UNKNOWN', problem: { code: 'print-unconfirmed' } });
  device.configure({ paper: 'ok', slow: 0 });
  expect(await print()).toMatchObject({ state: 'PRINTED' });
});

test('a slow printer gets its whole ticket after the answer, and those who could not wait get none', async () => {
  const { device, print } = await deskWith({ slow: 1200, unpromptedStatus: true });

  const [slow, behind] = await Promise.all([print({ ticket: LONG, withinMs: 2800 }), print({ withinMs: 2800 })]);

  expect(slow).toMatchObject({ state: 'UNKNOWN', problem: { code: 'print-unconfirmed' } });
  expect(behind).toMatchObject({ state: 'FAILED', problem: { code: 'printer-busy' } });
  await expect.poll(() => device.tickets).toMatchObject([{ text: expect.stringMatching(/k7m3xw$/), cut: true }]);
  expect(device.connectionsSeen).toBe(1);
});

test('nothing is sent when the answer could not get back in time', async () => {
  const { device, print } = await deskWith();

  expect(await print({ withinMs: 1300 })).toMatchObject({ state: 'FAILED', problem: { code: 'printer-busy' } });
  expect(device.connectionsSeen).toBe(0);
});

test('a full queue refuses while the printer is still at work', async () => {
  const { device, print } = await deskWith({ slow: 1 });
  const jobs = Array.from({ length: MAX_WAITING + 2 }, () => print());

  expect(await Promise.race(jobs)).toMatchObject({ state: 'FAILED', problem: { code: 'printer-busy' } });

  await device.stop();
  expect((await Promise.all(jobs)).filter(({ problem }) => problem.code === 'printer-busy')).toHaveLength(1);
});

test('a printer that refuses for a moment is tried again', async () => {
  const { device, print, ask } = await deskWith();
  await device.stop();

  const job = print();
  await expect.poll(() => ask(printJobs.get, { id: 1 })).toMatchObject({ state: 'QUEUED' });
  await device.start();

  expect(await job).toMatchObject({ state: 'PRINTED' });
});

test('a dead printer is not dialled while its breaker is open, until it is edited', async () => {
  const { device, print } = await deskWith();
  await device.stop();
  for (let failures = 0; failures < 3; failures++) await print();
  await device.start();

  const { problem } = await print();

  expect(problem.message).toContain('"Desk" cannot be reached: it refused the connection');
  expect(device.connectionsSeen).toBe(0);
  expect(await print({ revision: 2 })).toMatchObject({ state: 'PRINTED' });
});

test('a printer outside devices.networks is never dialled', async () => {
  const { device, print } = await deskWith({}, { DEVICES_NETWORKS: '127.0.0.2/32' });

  expect(await print()).toMatchObject({ state: 'FAILED', problem: { code: 'address-forbidden' } });
  expect(device.connectionsSeen).toBe(0);
});

describe('a check', () => {
  test('tells the status and prints nothing', async () => {
    const { device, ask } = await deskWith({ coverOpen: true });

    expect(await ask(checkPrinter, { id: 1 })).toMatchObject({ ok: false, state: 'DOWN', code: 'cover-open' });
    device.configure({ coverOpen: false, mute: true });
    expect(await ask(checkPrinter, { id: 1 })).toMatchObject({ ok: true, state: 'UP', answersStatus: false });
    expect(device.tickets).toEqual([]);
  });

  test('prints one test page for one key', async () => {
    const { device, ask } = await deskWith({ columns: 42 });
    const check = () => ask(checkPrinter, { id: 1, testPage: true }, callAs({}, { idempotencyKey: 'click' }));

    const first = await check();

    expect(first).toMatchObject({ ok: true, answersStatus: true, printJob: { state: 'PRINTED', voucher: null } });
    expect(await check()).toEqual(first);
    expect(device.tickets).toMatchObject([{ text: expect.stringMatching(/Desk[^]*\n\d{42}\n[^]*ñ.*€/) }]);
  });
});
