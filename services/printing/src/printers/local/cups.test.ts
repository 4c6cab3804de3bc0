import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listLocalPrinters } from '@lobbypass/contracts';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { findProgram, lacks, manage, tempFolder } from '../../../../../test/support/processes.ts';
import { openDesk, printerAt, simulatedPrinter } from '../../printing.fixture.ts';

const cupsd = findProgram('cupsd');
const run = (program: string, ...args: string[]) =>
  execFileSync(findProgram(program), args, { env: process.env, stdio: 'pipe' }).toString();

const CUPS_PROGRAMS = '/usr/lib/cups';

/** Debian's cups-daemon comes without the socket back end. Like the real one, this waits for the printer for ever. */
const STAND_IN_BACK_END = `#!/bin/bash
[[ $DEVICE_URI =~ :([0-9]+) ]]
until exec 3<>/dev/tcp/127.0.0.1/\${BASH_REMATCH[1]}; do sleep 1; done
cat "$6" >&3
`;

function installPrograms(folder: string) {
  const real = join(CUPS_PROGRAMS, 'backend/socket');
  mkdirSync(join(folder, 'backend'), { recursive: true });
  symlinkSync(join(CUPS_PROGRAMS, 'daemon'), join(folder, 'daemon'));
  const backEnd = existsSync(real) ? readFileSync(real) : STAND_IN_BACK_END;
  writeFileSync(join(folder, 'backend/socket'), backEnd, { mode: 0o755 });
}

/** A scheduler of its own, on a socket in `folder`, that neither announces nor discovers printers. */
function privateCups(folder: string) {
  const socket = join(folder, 'cups.sock');
  const write = (name: string, lines: string[]) => writeFileSync(join(folder, name), lines.join('\n') + '\n');
  // Started by root, CUPS runs its back ends as another user.
  chmodSync(folder, 0o755);
  for (const name of ['spool', 'cache', 'state', 'tmp']) mkdirSync(join(folder, name));
  installPrograms(join(folder, 'bin'));
  const places = {
    ServerRoot: '',
    ServerBin: 'bin',
    RequestRoot: 'spool',
    CacheDir: 'cache',
    StateDir: 'state',
    TempDir: 'tmp',
  };
  const logs = { AccessLog: 'access.log', ErrorLog: 'error.log', PageLog: 'page.log', Printcap: 'printcap' };
  write(
    'cups-files.conf',
    Object.entries({ ...places, ...logs }).map(([key, name]) => `${key} ${join(folder, name)}`),
  );
  write('cupsd.conf', [
    ...[`Listen ${socket}`, 'Browsing No', 'BrowseLocalProtocols none', 'WebInterface No'],
    ...['<Policy default>', '<Limit All>', 'Order deny,allow', '</Limit>', '</Policy>'],
  ]);

  vi.stubEnv('CUPS_SERVER', socket);
  // Otherwise the commands ask the host's Avahi for printers.
  vi.stubEnv('DBUS_SYSTEM_BUS_ADDRESS', `unix:path=${folder}/no-bus`);
  return manage(cupsd, ['-f', '-c', join(folder, 'cupsd.conf'), '-s', join(folder, 'cups-files.conf')], {
    isReady: () => /is running/.test(spawnSync('lpstat', ['-r'], { env: { ...process.env, LC_ALL: 'C' } }).stdout),
  });
}

describe.skipIf(lacks('cupsd', cupsd))('a printer in CUPS', () => {
  let folder: string;
  let server;
  beforeAll(() => (server = privateCups((folder = tempFolder('cups')))).start());
  afterAll(async () => {
    await server.stop();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });

  async function deskWithQueue(address: string) {
    const device = await simulatedPrinter();
    run('lpadmin', '-p', address, '-E', '-v', `socket://127.0.0.1:${device.port}/?snmp=false`);
    return { device, ...(await openDesk(printerAt(9100, { type: 'LOCAL', address }))) };
  }

  test('is listed, and gets the ticket raw', async () => {
    const { device, ask, print } = await deskWithQueue('Front$(desk);1');

    expect(await ask(listLocalPrinters, {})).toContainEqual({ address: 'Front$(desk);1', via: 'CUPS' });
    expect(await print({ values: { username: 'Peña€' } })).toMatchObject({ state: 'SENT', problem: null });
    await expect.poll(() => device.tickets).toMatchObject([{ text: 'User: Peña€\nPass: k7m3xw', cut: true }]);
  });

  test('never prints a ticket late: one that the spooler still holds is cancelled', async () => {
    const { device, print } = await deskWithQueue('Dead');
    await device.stop();

    const job = await print({ withinMs: 3000 });

    expect(job).toMatchObject({ state: 'UNKNOWN', problem: { code: 'print-unconfirmed' } });
    await expect.poll(() => run('lpstat', '-o', 'Dead')).toBe('');
    await device.start();
    await print({ values: { username: 'next' } });
    await expect.poll(() => device.tickets).toMatchObject([{ text: expect.stringContaining('next') }]);
  });

  test('is given nothing while it is paused, or under a name that the host does not list', async () => {
    const { print } = await deskWithQueue('Paused');
    run('cupsdisable', 'Paused');

    expect(await print()).toMatchObject({ state: 'FAILED', problem: { code: 'printer-error' } });
    expect(await print({ address: join(folder, 'printcap') })).toMatchObject({
      state: 'FAILED',
      problem: { message: expect.stringContaining('lists no printer') },
    });
    expect(run('lpstat', '-W', 'all', '-o', 'Paused')).toBe('');
  });
});
