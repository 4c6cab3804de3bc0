import {
  batches,
  choosePrinter,
  invalid,
  listBatchTickets,
  notFound,
  printBatch,
  Refusal,
  seesSite,
  startBatch,
  type Batch,
  type BatchFields,
  type Call,
  type Caller,
  type PrinterAccess,
} from '@lobbypass/contracts';
import {
  findPage,
  given,
  handle,
  requireSortable,
  once,
  toInstant,
  withinSites,
  type Handler,
} from '@lobbypass/runtime';
import { routerOf, type Context } from '../context.ts';
import { chooseProfile } from '../routers/profiles.ts';
import { Batches, Vouchers, type BatchRow } from '../storage.ts';
import { namesExhausted, possibleNames } from '../vouchers/names.ts';
import { ticketValues } from '../vouchers/records.ts';
import { chooseDevices, readValidUntil, requireDevices, requirePrintable } from '../vouchers/terms.ts';

const MAX_RUNNING_PER_ROUTER = 20;

const present = (batch: BatchRow): Batch => ({
  ...batch,
  created: toInstant(batch.created),
  validUntil: toInstant(batch.validUntil),
  actor: batch.caller.actor,
});

async function loadBatch({ db }: Context, id: number, caller: Caller): Promise<BatchRow> {
  const batch = await db.em.findOne(Batches, { id });
  if (!batch || !seesSite(caller, batch.site)) throw notFound('batch', id);
  return batch;
}

async function loadFinished(context: Context, id: number, caller: Caller): Promise<BatchRow> {
  const batch = await loadBatch(context, id, caller);
  if (batch.state !== 'RUNNING') return batch;
  throw new Refusal(
    'batch-unfinished',
    `Batch ${id} has ${batch.issued} of its ${batch.count} vouchers so far. Wait until it is done.`,
  );
}

const printRun = (
  printer: PrinterAccess | undefined,
  reference: string,
): Pick<
  BatchRow,
  'printState' | 'printRun' | 'printer' | 'printerName' | 'ticket' | 'ticketName' | 'printProblem'
> => ({
  printState: printer ? 'RUNNING' : null,
  printRun: printer ? reference : null,
  printer: printer?.id ?? null,
  printerName: printer?.name ?? null,
  ticket: printer?.ticket.id ?? null,
  ticketName: printer?.ticket.name ?? null,
  printProblem: null,
});

/** Whatever can be known to fail is refused here, while someone is still waiting for the answer. */
async function start(context: Context, fields: BatchFields, call: Call, reference: string): Promise<BatchRow> {
  const { count, devices = null, note = null } = fields;
  const { router, printer } = await chooseDevices(context, fields, call);
  const validUntil = readValidUntil(fields.validUntil, router.site.timeZone);
  if (count > possibleNames(router))
    throw namesExhausted(router, `can make only ${possibleNames(router)} different usernames`);
  if (printer) await requirePrintable(context, router, printer, undefined, call);
  const profile = chooseProfile(
    await context.links.useTwice(router, call, (session) => session.loadProfiles()),
    fields.profile,
    router,
  );
  requireDevices(profile, devices);

  return context.db.transaction(async (tx) => {
    if (
      (await tx.em.count(Batches, { due: { $ne: null }, router: router.id, state: 'RUNNING' })) >=
      MAX_RUNNING_PER_ROUTER
    ) {
      throw new Refusal(
        'overloaded',
        `The router "${router.name}" has ${MAX_RUNNING_PER_ROUTER} batches waiting. Let them finish first.`,
      );
    }
    const now = Date.now();
    const batch = tx.em.create(Batches, {
      ...{ created: now, due: now, progressed: now, reference, caller: call.caller, requestId: call.requestId },
      ...{
        site: router.site.id,
        router: router.id,
        routerName: router.name,
        profile: profile.name,
        validUntil,
        devices,
        note,
      },
      ...{ state: 'RUNNING' as const, count, issued: 0, problem: null, printed: 0 },
      ...printRun(printer, reference),
    });
    await tx.em.flush();
    tx.announce(call, 'batch.started', batch.site, {
      batch: batch.id,
      router: router.name,
      profile: profile.name,
      count,
    });
    return batch;
  });
}

export const batchHandlers = (context: Context, wake: () => void): Handler[] => [
  handle(batches.list, ({ paging, filter: { site, state } }, { caller }) => {
    requireSortable(paging, batches.sortable);
    return findPage(context.db.em, Batches, given({ state, ...withinSites(caller, site) }), paging, present);
  }),

  handle(batches.get, async ({ id }, { caller }) => present(await loadBatch(context, id, caller)), { quiet: true }),

  handle(startBatch, (fields, call) =>
    once(context, call, ['start batch', fields], async ({ reference, isRepeat }) => {
      const earlier = isRepeat && (await context.db.em.findOne(Batches, { reference, ...withinSites(call.caller) }));
      const batch = earlier || (await start(context, fields, call, reference));
      wake();
      return present(batch);
    }),
  ),

  handle(printBatch, (fields, call) =>
    once(context, call, ['print batch', fields], async (attempt) => {
      const { id, from } = fields;
      const batch = await loadFinished(context, id, call.caller);
      if (attempt.memo !== null) return present(batch);
      if (from !== undefined && from > batch.issued)
        throw invalid({ property: 'from', message: `must be at most ${batch.issued}` });
      const printer = await context.bus.ask(
        choosePrinter,
        { site: batch.site, printer: fields.printer, ticket: fields.ticket },
        call,
      );

      const printed = from === undefined ? (batch.printState === 'FAILED' ? batch.printed : 0) : from - 1;
      const run = { ...printRun(printer, attempt.reference), printed, due: Date.now(), progressed: Date.now() };
      await context.db.transaction(async (tx) => {
        if ((await tx.em.nativeUpdate(Batches, { id, due: null }, { ...run })) === 0) {
          throw new Refusal('in-progress', `Batch ${id} is being printed already. Wait until that has ended.`);
        }
        await attempt.remember(tx, 'started');
      });
      wake();
      return present({ ...batch, ...run });
    }),
  ),

  handle(listBatchTickets, async ({ id, after, limit }, call) => {
    const batch = await loadFinished(context, id, call.caller);
    const vouchers = await context.db.em.find(
      Vouchers,
      { batch: id, state: 'ACTIVE', id: { $gt: after } },
      { orderBy: { id: 'asc' }, limit },
    );
    const router = vouchers[0] && (await routerOf(context, vouchers[0], call));
    return {
      site: batch.site,
      tickets: vouchers.map((voucher) => ({ voucher: voucher.id, values: ticketValues(context, voucher, router) })),
    };
  }),
];
