import { isRefusal, type Call } from '@lobbypass/contracts';
import { backgroundCall, BREAKER_OPEN_MS, type Closable } from '@lobbypass/runtime';
import pLimit from 'p-limit';
import { routerOf, type Context } from '../context.ts';
import { redialRouters } from '../routers/redial.ts';
import type { RouterSession } from '../routers/session.ts';
import { Intents, Vouchers, type IntentRow, type Place, type VoucherRow } from '../storage.ts';
import { workByKey } from '../work-by-key.ts';
import { clearFromRouter, recordEnd } from './end-voucher.ts';
import { undoAbandoned } from './intents.ts';
import { endingOf, holdingVoucher } from './records.ts';

const ROUTERS_AT_ONCE = 64;
const ROWS_PER_ROUND = 100;
const ENDINGS_AT_ONCE = 8;
/** A router that answers with a no is unlikely to change its mind soon, and logs each refused login. */
const RETRY_AFTER_REFUSAL_MS = 15_000;

async function end(context: Context, session: RouterSession, call: Call, due: VoucherRow): Promise<void> {
  await holdingVoucher(
    context,
    due,
    // No waiting: whoever holds the name may be extending or replacing this very voucher.
    { ...call, deadline: 0 },
    async (lease, voucher) => {
      if (voucher.ending === null) return;
      const trouble = await clearFromRouter(context, session.under(lease), voucher);
      await context.db.transaction(async (tx) => {
        await lease.release(tx);
        await recordEnd(tx, call, voucher, trouble !== undefined);
      });
    },
    (voucher) => (voucher.ending = endingOf(voucher)),
  );
}

/** With the router deleted from the settings there is nobody left to tell, so the books are closed. */
async function writeOff({ db }: Context, call: Call, intents: IntentRow[], vouchers: VoucherRow[]): Promise<void> {
  await db.transaction(async (tx) => {
    await tx.em.nativeDelete(Intents, { marker: intents.map(({ marker }) => marker) });
    for (const voucher of vouchers) await recordEnd(tx, call, voucher, true);
  });
}

async function sweepPlace(
  context: Context,
  place: Omit<Place, 'username'>,
  intents: IntentRow[],
  vouchers: VoucherRow[],
): Promise<void> {
  const call = backgroundCall();
  const router = await routerOf(context, place, call);
  if (!router) return writeOff(context, call, intents, vouchers);

  await context.links.use(router, call, async (session) => {
    const limit = pLimit(ENDINGS_AT_ONCE);
    const results = await Promise.allSettled([
      intents.length > 0 && undoAbandoned(context, session, call, intents),
      ...vouchers.map((voucher) => limit(() => end(context, session, call, voucher))),
    ]);
    const failure = results.find((result) => result.status === 'rejected' && !isRefusal(result.reason, 'in-progress'));
    if (failure?.status === 'rejected') throw failure.reason;
  });
}

async function sweepRouter(context: Context, router: number): Promise<boolean> {
  const { db, log } = context;
  const due = { router, due: { $lte: Date.now() } };
  const oldestFirst = { orderBy: { due: 'asc' }, limit: ROWS_PER_ROUND } as const;
  const intents = await db.em.find(Intents, due, oldestFirst);
  const vouchers = await db.em.find(Vouchers, due, oldestFirst);

  try {
    for (const backend of new Set([...intents, ...vouchers].map((row) => row.backend))) {
      const here = (row: Place): boolean => row.backend === backend;
      await sweepPlace(context, { router, backend }, intents.filter(here), vouchers.filter(here));
    }
    return intents.length === ROWS_PER_ROUND || vouchers.length === ROWS_PER_ROUND;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    log.debug({ router, code: error.code }, 'Unfinished work waits for a router');
    const waitMs = isRefusal(error, 'router-refused', 'router-login-refused', 'package-missing')
      ? RETRY_AFTER_REFUSAL_MS
      : BREAKER_OPEN_MS;
    // A voucher that the router will not let go of must not hold up those behind it, so only this round's are put off.
    const later = { due: Date.now() + waitMs };
    const markers = intents.map(({ marker }) => marker);
    const ids = vouchers.map(({ id }) => id);
    if (markers.length > 0) await db.em.nativeUpdate(Intents, { ...due, marker: markers }, { ...later });
    if (ids.length > 0) await db.em.nativeUpdate(Vouchers, { ...due, id: ids }, { ...later });
    return false;
  }
}

/** Undoes half-made users, ends vouchers whose time is up, and finishes revocations. All of it is in the database. */
export function startSweeper(context: Context): Closable {
  const routersIn = async (table: string): Promise<number[]> => {
    const rows = await context.db
      .table<{ router: number; due: number }>(table)
      .where('due', '<=', Date.now())
      .distinct('router');
    return rows.map(({ router }) => router);
  };
  // These get no lane until they answer, so however many are silent, the others' work does not wait.
  let unreachable: number[] = [];
  const redialling = redialRouters(context, () => unreachable);
  const sweeping = workByKey(context, {
    name: 'sweep',
    atOnce: ROUTERS_AT_ONCE,
    async findDue() {
      const { breakers } = context.links.health;
      const due = [...new Set([...(await routersIn('intents')), ...(await routersIn('vouchers'))])];
      unreachable = due.filter((router) => breakers.isFailing(router));
      return due.filter((router) => !breakers.isFailing(router));
    },
    work: (router) => sweepRouter(context, router),
  });
  return { close: async () => void (await Promise.all([redialling.close(), sweeping.close()])) };
}
