import { disconnectVoucher, isRefusal, Refusal, revokeVoucher, type Call } from '@lobbypass/contracts';
import { handle, type Handler, type Lease, type Transaction } from '@lobbypass/runtime';
import { routerOf, type Context } from '../context.ts';
import type { Logout } from '../dialects/dialect.ts';
import type { RouterSession } from '../routers/session.ts';
import { Vouchers, type VoucherRow } from '../storage.ts';
import { belongsToVoucher, clearRemains, evict } from './ownership.ts';
import { eventData, holdingVoucher, loadVoucher, presentVoucher, routerGone, voucherEnded } from './records.ts';

export const disconnectRefused = (router: string, reason: string, lead?: string): Refusal =>
  new Refusal(
    'disconnect-refused',
    `${lead ? `${lead}, but the` : 'The'} router "${router}" refused to disconnect the guest (${reason}), who may still be online. Ask your administrator to run the router check.`,
    { details: { router, reason } },
  );

/** Runs `work` on the voucher's router, for as long as `lease` holds. It may run twice. */
export async function onRouterOf<T>(
  context: Context,
  voucher: VoucherRow,
  call: Call,
  lease: Lease | undefined,
  work: (session: RouterSession) => Promise<T>,
): Promise<T> {
  const router = await routerOf(context, voucher, call);
  if (!router) throw routerGone(voucher);
  return context.links.useTwice(router, call, (session) => work(lease ? session.under(lease) : session));
}

/**
 * Takes the voucher off its router, and gives the reason if its guest may still be online. Whoever else has the name
 * by now is left alone, sessions and all.
 */
export async function clearFromRouter(
  { secrets }: Context,
  session: RouterSession,
  voucher: VoucherRow,
): Promise<Refusal | undefined> {
  const user = await session.dialect.findUser(voucher.username);
  if (user && !belongsToVoucher(secrets, user, voucher)) {
    // The same id is most likely our user, edited. But a router that was reset hands its ids out again.
    if (user.id !== voucher.routerUserId) return undefined;
    const message = `This voucher has ended, but its user was given another password and comment on the router "${voucher.routerName}", and is left there. Remove it there if it should go.`;
    return new Refusal('username-taken', message);
  }
  const { refused } = await (user
    ? evict(session, user)
    : clearRemains(session, voucher.username, voucher.routerUserId));
  return refused === undefined ? undefined : disconnectRefused(voucher.routerName, refused, 'The code no longer works');
}

/** Records the end that `voucher.ending` promised. */
export async function recordEnd(
  tx: Transaction,
  call: Call,
  voucher: VoucherRow,
  stillOnline: boolean,
): Promise<VoucherRow> {
  const state = voucher.ending ?? 'EXPIRED';
  const ended = { state, ending: null, endingActor: null, due: null, stillOnline };
  if ((await tx.em.nativeUpdate(Vouchers, { id: voucher.id, state: 'ACTIVE' }, ended)) === 1) {
    const by = { ...call, caller: { ...call.caller, actor: voucher.endingActor ?? call.caller.actor } };
    tx.announce(by, state === 'REVOKED' ? 'voucher.revoked' : 'voucher.expired', voucher.site, {
      ...eventData(voucher),
      stillOnline,
    });
  }
  return { ...voucher, ...ended };
}

/** From its commit on, the sweeper finishes the revocation if this request cannot. */
function markRevoking(voucher: VoucherRow, { caller }: Call): void {
  if (voucher.state !== 'ACTIVE' || voucher.ending === 'REVOKED') return;
  Object.assign(voucher, {
    ending: 'REVOKED',
    endingActor: caller.actor,
    due: Date.now() + 1000,
  } satisfies Partial<VoucherRow>);
}

export const endHandlers = (context: Context): Handler[] => [
  handle(revokeVoucher, async ({ id }, call) => {
    async function revoke(lease: Lease, voucher: VoucherRow): Promise<VoucherRow> {
      if (voucher.state === 'REPLACED') return voucher;
      // For a voucher that has ended already, this is another try at disconnecting its guest.
      const trouble = await onRouterOf(context, voucher, call, lease, (session) =>
        clearFromRouter(context, session, voucher),
      ).catch((error: unknown) => {
        if (!isRefusal(error) || voucher.state !== 'ACTIVE' || error.code === 'not-found') throw error;
        throw new Refusal(
          error.code,
          `${error.message} The voucher may still work; Lobbypass keeps trying to revoke it.`,
          error.problem,
        );
      });
      const ended = await context.db.transaction(async (tx) => {
        await lease.release(tx);
        const stillOnline = trouble !== undefined;
        if (voucher.state === 'ACTIVE') return recordEnd(tx, call, voucher, stillOnline);
        await tx.em.nativeUpdate(Vouchers, { id }, { stillOnline });
        return { ...voucher, stillOnline };
      });
      if (trouble) throw trouble;
      return ended;
    }
    const voucher = await loadVoucher(context, id, call.caller);
    const revoked = await holdingVoucher(context, voucher, call, revoke, (current) => markRevoking(current, call));
    return presentVoucher(context, revoked, call.caller);
  }),

  handle(disconnectVoucher, async ({ id }, call) =>
    holdingVoucher(context, await loadVoucher(context, id, call.caller), call, async (lease, voucher) => {
      if (voucher.state !== 'ACTIVE') throw voucherEnded(voucher);
      const { devices, refused } = await onRouterOf(
        context,
        voucher,
        call,
        lease,
        async ({ dialect }): Promise<Logout> => {
          const user = await dialect.findUser(voucher.username);
          return user && !belongsToVoucher(context.secrets, user, voucher)
            ? { devices: 0 }
            : dialect.logOut(voucher.username, user ? undefined : voucher.routerUserId);
        },
      );
      if (refused !== undefined) throw disconnectRefused(voucher.routerName, refused);
      await context.db.transaction(async (tx) => {
        await lease.release(tx);
        tx.announce(call, 'voucher.disconnected', voucher.site, { ...eventData(voucher), devices });
      });
      return { disconnected: devices };
    }),
  ),
];
