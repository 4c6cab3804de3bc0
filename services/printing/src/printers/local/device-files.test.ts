import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { printerAt, scratchFile } from '../../printing.fixture.ts';
import { deviceFiles } from './device-files.ts';
import { localRoute } from './outlet.ts';

/** A named pipe stands in for the device: it, too, blocks a writer whose bytes nobody takes. */
function plugIn() {
  const folder = dirname(scratchFile('lp1'));
  const path = join(folder, 'lp0');
  execFileSync('mkfifo', [path]);
  const outlet = deviceFiles([folder]);
  const open = (address = path) => {
    const soon = Date.now() + 1000;
    const times = { startBy: soon, settleBy: soon, drainBy: soon };
    return localRoute([outlet], printerAt(9100, { type: 'LOCAL', address }), times).open();
  };
  async function send(bytes: Buffer) {
    const connection = await open();
    return connection.send(bytes, new AbortController().signal).finally(() => connection.close());
  }
  function switchOn() {
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    onTestFinished(() => closeSync(reader));
    return reader;
  }
  return { folder, path, outlet, open, send, switchOn };
}

test('a device file is listed and takes the ticket', async () => {
  const { path, outlet, send, switchOn } = plugIn();
  const reader = switchOn();
  const taken = Buffer.alloc(100);

  expect(await outlet.list()).toEqual([path]);
  expect(await send(Buffer.from('ticket'))).toEqual({ state: 'SENT' });
  expect(taken.toString('latin1', 0, readSync(reader, taken))).toBe('ticket\0');
});

test('an ordinary file, or another path to the device, is not a printer', async () => {
  const { folder, open, switchOn } = plugIn();
  switchOn();

  await expect(open(join(folder, 'lp1'))).rejects.toThrow('lists no printer');
  await expect(open(`${folder}/./lp0`)).rejects.toThrow('lists no printer');
});

test('a blocked device hangs nothing, with more writers than Node has threads', async () => {
  const { send, switchOn } = plugIn();
  await expect(send(Buffer.from('x'))).rejects.toMatchObject({ code: 'printer-unreachable' });
  switchOn();

  const halfTaken = await send(Buffer.alloc(2 ** 21));
  const untaken = await Promise.all(Array.from({ length: 8 }, () => send(Buffer.from('ticket'))));

  expect(halfTaken).toMatchObject({ state: 'UNKNOWN' });
  expect(untaken.map(({ state }) => state)).toEqual(Array(8).fill('FAILED'));
});
