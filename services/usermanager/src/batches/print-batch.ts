import { choosePrinter, isRefusal, Refusal } from '@lobbypass/contracts';
import type { Lease, Loop } from '@lobbypass/runtime';
import { routerOf, type Context } from '../context.ts';
import { Batches, Vouchers, type BatchRow } from '../storage.ts';
import { isLive, sendTicket } from '../vouchers/print-voucher.ts';
import { workByKey } from '../work-by-key.ts';
import { callFor, isPassing, RETRY_MS } from './run.ts';

const BATCHES_AT_ONCE = 16;
const PAGE = 20;
/** Short, since tickets must not start coming out when nobody expects them any more. */
const GIVE_UP_AFTER_MS = 60_000;

/** One ticket at a time, so that a desk's ticket waits behind one at most. */
async function printRest(
  context: Context,
  batch: BatchRow,
  save: (changes: Partial<BatchRow>) => Promise<void>,
  closing: AbortSignal,
): Promise<void> {
  while (!closing.aborted) {
    if (Date.now() - batch.progressed > GIVE_UP_AFTER_MS) {
      const stalled = new Refusal(
        'service-unavailable',
        'Printing was interrupted for over a minute. Print the batch again to go on from where it stopped.',
      );
      return save({ printState: 'FAILED', printProblem: batch.printProblem ?? stalled.problem, due: null });
    }
    const vouchers = await context.db.em.find(
      Vouchers,
      { batch: batch.id },
      { orderBy: { id: 'asc' }, offset: batch.printed, limit: PAGE },
    );
    if (!vouchers[0]) return save({ printState: 'DONE', printProblem: null, due: null });

    const choice = { site: batch.site, printer: batch.printer ?? undefined, ticket: batch.ticket ?? undefined };
    const devices = {
      router: await routerOf(context, vouchers[0], callFor(batch)),
      printer: await context.bus.ask(choosePrinter, choice, callFor(batch)),
    };
    for (const voucher of vouchers) {
      if (closing.aborted) return;
      const job = isLive(voucher)
        ? await sendTicket(context, voucher, devices, `${batch.printRun}:${voucher.id}`, callFor(batch))
        : undefined;
      if (job?.problem) throw Refusal.from(job.problem);
      await save({ printed: batch.printed + 1, progressed: Date.now(), printProblem: null });
    }
  }
}

/** Prints finished batches as thermal tickets. Trouble at the printer stops the run until a person asks again. */
export function printBatches(context: Context): Loop {
  const { db } = context;
  const due = (): { state: { $ne: 'RUNNING' }; due: { $lte: number } } => ({
    state: { $ne: 'RUNNING' },
    due: { $lte: Date.now() },
  });

  async function work(id: number, lease: Lease, closing: AbortSignal): Promise<void> {
    const batch = await db.em.findOne(Batches, { ...due(), id });
    if (!batch) return;
    const save = async (changes: Partial<BatchRow>): Promise<void> => {
      await db.transaction(async (tx) => {
        await lease.confirm(tx);
        await tx.em.nativeUpdate(Batches, { id }, { ...changes });
      });
      Object.assign(batch, changes);
    };
    await printRest(context, batch, save, closing).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      return save({
        printProblem: error.problem,
        ...(isPassing(error) ? { due: Date.now() + RETRY_MS } : { printState: 'FAILED', due: null }),
      });
    });
  }

  return workByKey(context, {
    name: 'print batch',
    atOnce: BATCHES_AT_ONCE,
    findDue: async () => (await db.em.find(Batches, due(), { fields: ['id'] })).map(({ id }) => id),
    work,
  });
}
