import {
  notFound,
  Refusal,
  seesSite,
  type Call,
  type Caller,
  type RouterAccess,
  type TicketValues,
  type Voucher,
} from '@lobbypass/contracts';
import { toInstant, withLease, type Lease, type Transaction } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import { MASK } from '../routers/sentence.ts';
import { Vouchers, type Place, type VoucherRow } from '../storage.ts';

/** Lower case without accents. LIKE's wildcards become their look-alikes, in the stored text and the query alike. */
export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[%_\\’‘ßøłđæœıς]/g, (letter) => FOLDED[letter] ?? letter);

const FOLDED: Record<string, string> = {
  '’': "'",
  '‘': "'",
  '%': '％',
  _: '＿',
  '\\': '＼',
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
  ς: 'σ',
};

export async function loadVoucher({ db }: Context, id: number, caller: Caller): Promise<VoucherRow> {
  const voucher = await db.em.findOne(Vouchers, { id });
  if (!voucher || !seesSite(caller, voucher.site)) throw notFound('voucher', id);
  return voucher;
}

const publicName = ({ username, usernameIsPassword }: VoucherRow): string => (usernameIsPassword ? MASK : username);

/** What every event about a voucher begins with. */
export const eventData = (voucher: VoucherRow): { voucher: number; username: string; router: string } => ({
  voucher: voucher.id,
  username: publicName(voucher),
  router: voucher.routerName,
});

/** How an active voucher is due to end, whether or not the sweeper has got to it. */
export const endingOf = ({ state, ending, validUntil }: VoucherRow): VoucherRow['ending'] =>
  ending ?? (state === 'ACTIVE' && validUntil !== null && validUntil <= Date.now() ? 'EXPIRED' : null);

export function presentVoucher({ secrets }: Context, voucher: VoucherRow, { role }: Caller): Voucher {
  return {
    ...voucher,
    created: toInstant(voucher.created),
    validUntil: toInstant(voucher.validUntil),
    ending: endingOf(voucher),
    username: role === 'AUDITOR' ? publicName(voucher) : voucher.username,
    password: role === 'AUDITOR' ? null : secrets.unseal(voucher.sealedPassword),
  };
}

export const ticketValues = (
  { secrets }: Context,
  voucher: VoucherRow,
  router: RouterAccess | undefined,
): TicketValues => ({
  username: voucher.username,
  password: secrets.unseal(voucher.sealedPassword),
  profile: voucher.profileLabel,
  validitySeconds: voucher.validitySeconds,
  created: toInstant(voucher.created),
  validUntil: toInstant(voucher.validUntil),
  note: voucher.note,
  ssid: router?.ssid ?? null,
  loginUrl: router?.loginUrl ?? null,
});

export function voucherEnded(voucher: VoucherRow): Refusal {
  const state = endingOf(voucher) ?? voucher.state;
  const advice = state === 'EXPIRED' ? 'Extend it, or issue a new one.' : 'Issue a new one.';
  return new Refusal(
    'voucher-ended',
    `This voucher has ${state === 'EXPIRED' ? '' : 'been '}${state.toLowerCase()}. ${advice}`,
    { details: { state } },
  );
}

export const routerGone = ({ routerName }: { routerName: string }): Refusal =>
  new Refusal(
    'not-found',
    `The router "${routerName}" has been deleted from the settings, so its users can no longer be reached.`,
    {
      details: { kind: 'router' },
    },
  );

/** Whoever changes a user on a router holds this lease, so that nothing done by name can hit a later guest. */
export const leaseName = ({ router, username }: Omit<Place, 'backend'>): string => `user:${router}:${username}`;

export const nameIsBusy = (): Refusal =>
  new Refusal('in-progress', 'Someone else is working on this username just now. Try again in a moment.');

/** Waiting for a name stops this long before the deadline, to leave time for the router. */
export const ROUTER_RESERVE_MS = 2000;

/** Runs `work` while holding the voucher's username, on the voucher as it is by then, after `change` if given. */
export function holdingVoucher<T>(
  { db }: Context,
  voucher: VoucherRow,
  call: Call,
  work: (lease: Lease, current: VoucherRow) => Promise<T>,
  change?: (current: VoucherRow) => void,
): Promise<T> {
  const prepare = async (tx: Transaction): Promise<VoucherRow> => {
    const current = await tx.em.findOneOrFail(Vouchers, { id: voucher.id });
    change?.(current);
    return current;
  };
  return withLease(db, { name: leaseName(voucher), until: call.deadline - ROUTER_RESERVE_MS, prepare }, work, () => {
    throw nameIsBusy();
  });
}

/** Of the vouchers that match, marks the active ones as replaced. */
export async function markReplaced(
  tx: Transaction,
  call: Call,
  where: { id: number[] } | Pick<VoucherRow, keyof Place | 'routerUserId'>,
): Promise<void> {
  for (const voucher of await tx.em.find(Vouchers, { ...where, state: 'ACTIVE' })) {
    Object.assign(voucher, { state: 'REPLACED', ending: null, due: null } satisfies Partial<VoucherRow>);
    tx.announce(call, 'voucher.replaced', voucher.site, eventData(voucher));
  }
}
