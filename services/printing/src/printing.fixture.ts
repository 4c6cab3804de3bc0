import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { choosePrinter, printTicket } from '@lobbypass/contracts';
import { handle } from '@lobbypass/runtime';
import { startPrinter } from '@lobbypass/simulators';
import { PNG } from 'pngjs';
import { onTestFinished } from 'vitest';
import { findProgram, lacks, tempFolder } from '../../../test/support/processes.ts';
import { callAs, runForTest } from '../../../test/support/services.ts';
import { printing } from './index.ts';

export const SITE = { id: 1, name: 'Hotel Sol', timeZone: 'Europe/Madrid', language: 'en' as const };

export const VALUES = {
  username: 'ann42',
  password: 'k7m3xw',
  profile: '1 day',
  validitySeconds: 86_400,
  created: '2026-07-01T22:30:00.000Z',
  validUntil: null,
  note: null,
  ssid: null,
  loginUrl: null,
};

export const ticketOf = (content: string, logo = null) => ({ id: 1, name: 'Guest', content, logo });

export const printerAt = (port: number, more = {}) => ({
  id: 1,
  name: 'Desk',
  type: 'NETWORK' as const,
  address: '127.0.0.1',
  port,
  columns: 42,
  codePage: 858,
  codeTable: null,
  default: false,
  revision: 1,
  site: SITE,
  ticket: ticketOf('User: ${user}\nPass: ${pass}\n[CUT]'),
  ...more,
});

/** Stands in for another service, on the real bus. */
export const answering = (name, handlers) => ({
  name,
  start: async (host) => void host.own(await host.bus.serve(name, handlers)),
});

export async function simulatedPrinter(options = {}) {
  const device = await startPrinter(options);
  onTestFinished(() => device.close());
  return device;
}

/** One replica of the printing service, with one saved printer. `events` are those that it has published. */
export async function openDesk(printer, env = {}) {
  const events = [];
  const settings = answering('settings', [handle(choosePrinter, () => printer)]);
  const audit = {
    name: 'audit',
    start: async (host) => void host.own(host.bus.consume(async (batch) => void events.push(...batch))),
  };
  const running = await runForTest([audit, settings, printing], env);
  const print = ({ reference = randomUUID(), values = {}, withinMs = Infinity, ...changes } = {}) =>
    running.ask(
      printTicket,
      { reference, voucher: 7, printer: { ...printer, ...changes }, values: { ...VALUES, ...values } },
      callAs({}, { deadline: Date.now() + withinMs }),
    );
  return { ...running, events, print };
}

export const lacksZbar = () => lacks('zbarimg', findProgram('zbarimg'));

/** A file that lasts until the test ends. */
export function scratchFile(name: string, content: Uint8Array | string = '') {
  const folder = tempFolder('printing');
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** The text of every QR code in an image. */
export const scan = (image: Uint8Array) =>
  execFileSync('zbarimg', ['--quiet', '--raw', '--nodbus', '-Sdisable', '-Sqrcode.enable', scratchFile('image', image)])
    .toString()
    .trimEnd()
    .split('\n');

/** A PNG as a data: URI. `pixel` gives red, green, blue and alpha. */
export function pngOf(width: number, height: number, pixel: (x: number, y: number) => number[]) {
  const png = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) png.data.set(pixel(at % width, Math.floor(at / width)), at * 4);
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
}
