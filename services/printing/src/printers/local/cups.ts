import type { PrinterAccess } from '@lobbypass/contracts';
import { pause } from '@lobbypass/runtime';
import type { Outcome, Times } from '../connection.ts';
import { faulty, unconfirmed } from '../troubles.ts';
import { oneWay, SPOOL_MS, type Outlet } from './outlet.ts';
import { linesOf, runProgram } from './run-program.ts';

const POLL_MS = 100;
const CANCEL_RESERVE_MS = 300;
/** CUPS's own limit on a job that it has begun, for when this process dies before it can cancel. */
const CANCEL_AFTER_SECONDS = 20;

/** An address may name a set of saved options too, as `queue/instance`. */
const queueOf = ({ address }: PrinterAccess): string => address.replace(/\/.*/, '');

export const cups: Outlet = {
  via: 'CUPS',

  async list() {
    // The CUPS commands would read a name that starts with a dash as an option.
    return linesOf(await runProgram('lpstat', ['-e'])).filter((name) => !name.startsWith('-'));
  },

  async open(printer, times) {
    const state = await runProgram('lpstat', ['-p', queueOf(printer), '-a', queueOf(printer)]);
    if (/^printer \S+ disabled|^\S+ not accepting/m.test(state ?? '')) {
      throw faulty(printer.name, 'is paused in CUPS. Ask an administrator to resume it, then print again.');
    }
    return oneWay((ticket, cancel) => spool(printer, ticket, times, cancel));
  },
};

async function spool(printer: PrinterAccess, ticket: Buffer, times: Times, cancel: AbortSignal): Promise<Outcome> {
  const unknown = (why: string): Outcome => ({ state: 'UNKNOWN', trouble: unconfirmed(printer.name, why) });
  const options = ['-t', 'Lobbypass', '-o', 'raw', '-o', `job-cancel-after=${CANCEL_AFTER_SECONDS}`];
  const answer = await runProgram('lp', ['-d', printer.address, ...options], { input: ticket });
  const job = /request id is (\S+)/.exec(answer ?? '')?.[1];
  if (job === undefined) return unknown('CUPS did not say that it took the job');

  const limit = Math.min(Date.now() + SPOOL_MS, times.settleBy - CANCEL_RESERVE_MS);
  do {
    await pause(POLL_MS, cancel);
    const pending = await runProgram('lpstat', ['-o', queueOf(printer)]);
    // lpstat cannot tell a finished job from one that someone cancelled, so this is no more than SENT.
    if (pending !== undefined && !linesOf(pending).some((line) => line.startsWith(`${job} `))) return { state: 'SENT' };
  } while (Date.now() < limit && !cancel.aborted);

  // CUPS would keep trying for hours, and print the ticket when the guest has long gone.
  const cancelled = (await runProgram('cancel', [job])) !== undefined;
  return unknown(`CUPS could not deliver it in time, and the job ${cancelled ? 'was' : 'could not be'} cancelled`);
}
