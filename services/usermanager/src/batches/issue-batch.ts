import { chooseRouter, isRefusal, type Refusal } from '@lobbypass/contracts';
import { pause, type Lease, type Loop, type Transaction } from '@lobbypass/runtime';
import pLimit from 'p-limit';
import type { Context } from '../context.ts';
import { chooseProfile } from '../routers/profiles.ts';
import { Batches, type BatchRow } from '../storage.ts';
import { undoLeftovers } from '../vouchers/intents.ts';
import { makeVouchers } from '../vouchers/make-vouchers.ts';
import { namesFor } from '../vouchers/terms.ts';
import { workByKey } from '../work-by-key.ts';
import { callFor, isPassing, RETRY_MS } from './run.ts';

/** Commands under way at once. Enough to keep a router busy over a slow link; few enough to let a desk's through. */
const WINDOW = 48;
/** Vouchers to a commit. While one lane commits, the other keeps the router busy. */
const CHUNK = 100;
const LANES = 2;
const CHUNK_TIMEOUT_MS = 60_000;
const ROUTERS_AT_ONCE = 16;
const GIVE_UP_AFTER_MS = 60 * 60_000;

async function issueRest(context: Context, batch: BatchRow, lease: Lease, closing: AbortSignal): Promise<void> {
  const { links, bus } = context;
  const router = await bus.ask(chooseRouter, { router: batch.router }, callFor(batch));
  const names = namesFor(context, router, undefined, () => callFor(batch));
  const first = callFor(batch, CHUNK_TIMEOUT_MS);
  const profile = await links.use(router, first, async (session) => {
    const leftovers = await undoLeftovers(context, session, first, batch.reference);
    if (names.replaces) names.giveBack(leftovers);
    return chooseProfile(await session.loadProfiles(), batch.profile, router);
  });

  const { reference: owner, validUntil, devices, note, printerName, ticketName } = batch;
  const order = { owner, batch: batch.id, names, profile, validUntil, devices, note, printerName, ticketName };
  const window = pLimit(WINDOW);
  let unclaimed = batch.count - batch.issued;
  const errors: unknown[] = [];

  // Counted with the vouchers and fenced by the lease, so `issued` is exact whoever dies when.
  async function alongside(tx: Transaction, made: number): Promise<void> {
    await lease.confirm(tx);
    if (made === 0) return;
    await tx
      .table<BatchRow>('batches')
      .where({ id: batch.id })
      .update({ progressed: Date.now(), problem: null })
      .increment('issued', made);
  }

  async function lane(): Promise<void> {
    while (unclaimed > 0 && errors.length === 0 && !closing.aborted) {
      const count = Math.min(CHUNK, unclaimed);
      unclaimed -= count;
      const call = callFor(batch, CHUNK_TIMEOUT_MS);
      const made = await links.use(router, call, (session) => {
        const confirmProfile = async (): Promise<unknown> =>
          chooseProfile(await session.loadProfiles(), batch.profile, router);
        return makeVouchers(context, session, call, order, count, { window, alongside, confirmProfile });
      });
      unclaimed += count - made.length;
      if (made.length === 0) await pause(50);
    }
  }

  await Promise.all(Array.from({ length: LANES }, () => lane().catch((error: unknown) => errors.push(error))));
  if (errors.length > 0) throw errors[0];
}

function settle(tx: Transaction, batch: BatchRow, trouble: Refusal | undefined): void {
  const data = { batch: batch.id, router: batch.routerName, profile: batch.profile, count: batch.count };
  const now = Date.now();
  if (batch.issued === batch.count) {
    Object.assign(batch, {
      state: 'DONE',
      problem: null,
      due: batch.printState ? now : null,
    } satisfies Partial<BatchRow>);
    tx.announce(callFor(batch), 'batch.finished', batch.site, data);
  } else if (trouble && isPassing(trouble) && now - batch.progressed < GIVE_UP_AFTER_MS) {
    Object.assign(batch, { problem: trouble.problem, due: now + RETRY_MS } satisfies Partial<BatchRow>);
  } else if (trouble) {
    Object.assign(batch, {
      state: 'FAILED',
      problem: trouble.problem,
      due: null,
      printState: null,
    } satisfies Partial<BatchRow>);
    tx.announce(callFor(batch), 'batch.failed', batch.site, {
      ...data,
      issued: batch.issued,
      code: trouble.code,
      message: trouble.message,
    });
  }
}

/** Works through running batches, one at a time on each router. */
export function issueBatches(context: Context, onDone: () => void): Loop {
  const { db } = context;
  const due = (): { state: 'RUNNING'; due: { $lte: number } } => ({ state: 'RUNNING', due: { $lte: Date.now() } });
  return workByKey(context, {
    name: 'issue batches',
    atOnce: ROUTERS_AT_ONCE,
    findDue: async () => [
      ...new Set((await db.em.find(Batches, due(), { fields: ['router'] })).map(({ router }) => router)),
    ],
    async work(router, lease, closing) {
      const batch = await db.em.findOne(Batches, { ...due(), router }, { orderBy: { id: 'asc' } });
      if (!batch) return;
      let trouble: Refusal | undefined;
      try {
        if (batch.issued < batch.count) await issueRest(context, batch, lease, closing);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        trouble = error;
      }
      await db.transaction(async (tx) => {
        await lease.release(tx);
        settle(tx, await tx.em.findOneOrFail(Batches, { id: batch.id }), trouble);
      });
      onDone();
      return true;
    },
  });
}
