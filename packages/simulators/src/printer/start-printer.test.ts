import { expect, test } from 'vitest';
import { bytes, closedAfterTest, dial } from '../socket.fixture.ts';
import type { PrinterOptions } from './options.ts';
import { startPrinter } from './start-printer.ts';

const TICKET = '1b40 4869 0a 1d564200';
const STATUS = '100401 100402 100404 1d7201 1d2848 0600 3030 61626364';

const openPrinter = (options?: PrinterOptions) => closedAfterTest(startPrinter(options));

/** Sends, half-closes and reads until the printer closes. */
async function print(port: number, hex: string) {
  const client = await dial(port);
  client.socket.end(bytes(hex));
  return { ending: await client.ending, heard: client.heard() };
}

test('a job becomes tickets, and its bytes are kept', async () => {
  const printer = await openPrinter();
  const announced: boolean[] = [];
  printer.onTicket(({ cut }) => announced.push(cut));

  await print(printer.port, `${TICKET} 41 0a`);

  expect(printer.tickets.map(({ text }) => text)).toEqual(['Hi', 'A']);
  expect(announced).toEqual([true, false]);
  expect(printer.received).toEqual([bytes(`${TICKET} 41 0a`)]);
});

test.each<[PrinterOptions, string]>([
  [{}, '12 12 12 00 3722 61626364 00'],
  [{ paper: 'low' }, '12 12 1e 03 3722 61626364 00'],
  [{ paper: 'out' }, '1a 32 7e'],
  [{ coverOpen: true }, '1a 16 12'],
  [{ mute: true }, ''],
  [{ answersDleEot: false, answersGsH: false }, '00'],
  [{ answersGsR: false, answersGsH: false, unpromptedStatus: true }, '10000000 12 12 12'],
])('with %j the status is %s', async (options, answer) => {
  const printer = await openPrinter(options);
  expect((await print(printer.port, STATUS)).heard).toEqual(bytes(answer));
});

test('a status request inside image data is only dots', async () => {
  const printer = await openPrinter();
  expect((await print(printer.port, '1d763000 0300 0100 100401')).heard).toHaveLength(0);
});

test('GS a reports at once and on a change', async () => {
  const printer = await openPrinter();
  const client = await dial(printer.port);
  client.socket.write(bytes('1d61ff'));
  await expect.poll(client.heard).toEqual(bytes('10000000'));

  printer.configure({ coverOpen: true });

  await expect.poll(client.heard).toEqual(bytes('10000000 38000000'));
});

test.each([
  [true, 1],
  [false, 0],
])('out of paper with buffering %s, a refill prints %i', async (buffersWhenOffline, printed) => {
  const printer = await openPrinter({ paper: 'out', buffersWhenOffline });
  await print(printer.port, TICKET);
  expect(printer.ticketCount).toBe(0);

  printer.configure({ paper: 'ok' });

  expect(printer.ticketCount).toBe(printed);
});

test('a slow printer prints all for a client that waits, and not for one that hangs up', async () => {
  const printer = await openPrinter({ slow: 100_000, unpromptedStatus: true });
  const job = `${'41'.repeat(20_000)} 0a 1d564200`;
  await print(printer.port, job);
  expect(printer.tickets).toMatchObject([{ cut: true }]);

  printer.configure({ slow: 100 });
  const { socket } = await dial(printer.port);
  socket.write(bytes(job), () => socket.destroy());

  await expect.poll(() => [printer.connectionsSeen, printer.connections]).toEqual([2, 0]);
  expect(printer.received[1]?.length).toBeLessThan(20_000);
});

test('a busy printer refuses a second connection until the first is over', async () => {
  const printer = await openPrinter({ singleConnection: 'refuse' });
  const first = await dial(printer.port);
  await expect.poll(() => printer.connections).toBe(1);
  await expect(dial(printer.port)).rejects.toThrow('ECONNREFUSED');

  first.socket.end();
  await first.ending;

  for (let job = 0; job < 20; job++) await print(printer.port, TICKET);
  expect(printer).toMatchObject({ ticketCount: 20, maxConcurrentConnections: 1 });
});

test('a stalled connection is served after the first', async () => {
  const printer = await openPrinter({ singleConnection: 'stall' });
  const first = await dial(printer.port);
  const second = print(printer.port, TICKET);
  await expect.poll(() => printer.maxConcurrentConnections).toBe(2);

  first.socket.end(bytes('41 0a 1d564200'));
  await second;

  expect(printer.tickets.map(({ text }) => text)).toEqual(['A', 'Hi']);
});

test('a link cut in the middle of a job leaves half a ticket', async () => {
  const printer = await openPrinter({ cutAfterBytes: 3 });
  const client = await dial(printer.port);

  client.socket.write(bytes('41 0a 42 0a 1d564200'));

  expect(await client.ending).toBe('ECONNRESET');
  expect(printer.tickets).toMatchObject([{ text: 'A', cut: false }]);
});

test('a printer that never closes still prints, and is stopped by a reset', async () => {
  const printer = await openPrinter({ neverCloses: true });
  const job = print(printer.port, '41 0a');
  await expect.poll(() => printer.ticketCount).toBe(1);

  await printer.stop();

  expect((await job).ending).toBe('ECONNRESET');
  await expect(dial(printer.port)).rejects.toThrow('ECONNREFUSED');
});

test('only the last tickets are kept, and all are counted', async () => {
  const printer = await openPrinter({ keepTickets: 1 });
  await print(printer.port, `${TICKET} ${TICKET} 41 0a 1d564200`);
  expect(printer).toMatchObject({ ticketCount: 3, tickets: [{ text: 'A' }] });
});
