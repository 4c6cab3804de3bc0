import { constants } from 'node:fs';
import { open, readdir, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { pause } from '@lobbypass/runtime';
import type { Outcome } from '../connection.ts';
import { faulty, unconfirmed, unreachable } from '../troubles.ts';
import { oneWay, type Outlet } from './outlet.ts';

const POLL_MS = 20;
const STALL_MS = 3000;
const NUL = Buffer.of(0);

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** USB and parallel printers as Linux shows them: `lp0`, `lp1` and so on, in `folders`. */
export const deviceFiles = (folders = ['/dev/usb', '/dev']): Outlet => ({
  via: 'DEVICE',

  async list() {
    const lists = folders.map(async (folder) => {
      const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
      return entries
        .filter((entry) => /^lp\d+$/.test(entry.name) && (entry.isCharacterDevice() || entry.isFIFO()))
        .map(({ name }) => join(folder, name));
    });
    return (await Promise.all(lists)).flat();
  },

  async open({ name, address }, { drainBy }) {
    // A blocking call to an offline printer would keep one of Node's four pool threads for good.
    const file = await open(address, constants.O_WRONLY | constants.O_NONBLOCK).catch((error: unknown) => {
      if (codeOf(error) !== 'EACCES') throw unreachable(name, `${address} cannot be opened (${codeOf(error)})`);
      throw faulty(name, `is closed to Lobbypass. An administrator must let its user write to ${address} (group lp).`);
    });

    async function send(ticket: Buffer, cancel: AbortSignal): Promise<Outcome> {
      const taken = await write(file, ticket, drainBy, cancel);
      if (taken === 0) {
        const trouble = faulty(name, 'takes no data. Check its paper, cover and cable, then print again.');
        return { state: 'FAILED', trouble };
      }
      // Closing drops a transfer that is under way, and the driver takes one more byte only when that has ended.
      if (taken === ticket.length && (await write(file, NUL, drainBy, cancel)) === 1) return { state: 'SENT' };
      return { state: 'UNKNOWN', trouble: unconfirmed(name, 'it stopped taking data') };
    }
    return oneWay(send, () => file.close().catch(() => {}));
  },
});

/** How many bytes the device took before it failed, stalled or ran out of time. */
async function write(file: FileHandle, bytes: Buffer, until: number, cancel: AbortSignal): Promise<number> {
  let taken = 0;
  let lastProgress = Date.now();
  while (taken < bytes.length && !cancel.aborted && Date.now() < Math.min(until, lastProgress + STALL_MS)) {
    const count = await file.write(bytes, taken).then(
      ({ bytesWritten }) => bytesWritten,
      (error: unknown) => (codeOf(error) === 'EAGAIN' ? 0 : undefined),
    );
    if (count === undefined) break;
    taken += count;
    if (count > 0) lastProgress = Date.now();
    else await pause(POLL_MS);
  }
  return taken;
}
