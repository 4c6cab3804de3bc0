import type { Call } from '@lobbypass/contracts';
import { Lease, toColumns, toInstant, type Transaction } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { RouterProfile } from '../dialects/dialect.ts';
import { LinkError } from '../routeros/errors.ts';
import type { RouterSession } from '../routers/session.ts';
import type { VoucherRow } from '../storage.ts';
import { undoHeld } from './intents.ts';
import { draftUser, makeUser, type Draft, type MadeUser } from './make-user.ts';
import { randomText, type Names } from './names.ts';
import { eventData, fold, leaseName, markReplaced } from './records.ts';

/** What a desk or a batch asks for. */
export interface Order {
  /** The reference of the request or batch. */
  owner: string;
  batch: number | null;
  names: Names;
  profile: RouterProfile;
  validUntil: number | null;
  devices: number | null;
  note: string | null;
  /** For the log. */
  printerName: string | null;
  ticketName: string | null;
}

export interface Method {
  /** Checks the profile against the router, while the users are being added. Default: it has been checked. */
  confirmProfile?: () => Promise<unknown>;
  /** Limits how many users are in the making. Default: no limit. */
  window?: <T>(work: () => Promise<T>) => Promise<T>;
  /** Runs in the transaction that records the vouchers. */
  alongside?: (tx: Transaction, made: number) => Promise<void>;
}

export interface Made {
  voucher: VoucherRow;
  /** The router's words, if the previous guest of the name may still be online. */
  logoutRefused: string | undefined;
}

function voucherRow(
  { secrets }: Context,
  { router }: RouterSession,
  call: Call,
  order: Order,
  { id, user, intent }: MadeUser,
): Omit<VoucherRow, 'id'> {
  const { profile, devices, note, batch } = order;
  const created = Date.now();
  const ourLimit =
    profile.selfEnding || profile.validitySeconds === null ? null : created + profile.validitySeconds * 1000;
  const validUntil = order.validUntil ?? ourLimit;
  return {
    created,
    site: router.site.id,
    router: router.id,
    routerName: router.name,
    backend: router.backend,
    username: user.name,
    marker: intent.marker,
    routerUserId: id,
    sealedPassword: secrets.seal(user.password),
    usernameIsPassword: user.password === user.name,
    state: 'ACTIVE',
    ending: null,
    endingActor: null,
    stillOnline: false,
    due: validUntil,
    profile: profile.name,
    profileLabel: profile.label,
    validitySeconds: profile.validitySeconds,
    validUntil,
    devices,
    note,
    search: fold(`${user.name}\n${note ?? ''}`),
    batch,
    reference: batch === null ? order.owner : null,
    actor: call.caller.actor,
  };
}

async function record(
  tx: Transaction,
  call: Call,
  order: Order,
  rows: Omit<VoucherRow, 'id'>[],
): Promise<VoucherRow[]> {
  const [first] = rows;
  if (!first) return [];
  const { router, backend } = first;
  await tx.table('vouchers').insert(rows.map(toColumns));
  // MySQL gives only the first id of an insert, and the others need not follow it.
  const active = await tx
    .table<VoucherRow>('vouchers')
    .whereIn(
      'username',
      rows.map(({ username }) => username),
    )
    .where({ router, backend, state: 'ACTIVE' })
    .select('id', 'marker');
  const ids = new Map(active.map(({ id, marker }) => [marker, id]));
  // The router held no user of these names just now, so any other voucher that still claims one has lost it.
  const ours = new Set(rows.map(({ marker }) => marker));
  const outdated = active.filter(({ marker }) => !ours.has(marker)).map(({ id }) => id);
  if (outdated.length > 0) await markReplaced(tx, call, { id: outdated });

  return rows.map((row) => {
    const voucher = { ...row, id: ids.get(row.marker) as number };
    tx.announce(call, 'voucher.issued', voucher.site, {
      ...eventData(voucher),
      profile: voucher.profile,
      printer: order.printerName,
      ticket: order.ticketName,
      validUntil: toInstant(voucher.validUntil),
      batch: voucher.batch,
      sealedUsername: voucher.usernameIsPassword ? voucher.sealedPassword : undefined,
    });
    return voucher;
  });
}

/**
 * One try at up to `count` vouchers: write the intents, make the users, write the outcome. It gives fewer when names
 * turn out taken or busy. If some fail, the others are still recorded before the failure is thrown.
 */
export async function makeVouchers(
  context: Context,
  shared: RouterSession,
  call: Call,
  order: Order,
  count: number,
  method: Method = {},
): Promise<Made[]> {
  const { db, metrics } = context;
  const { router } = shared;
  const { names, profile, devices } = order;
  const all = (await names.take(count, () => shared.dialect.listUsernames())).map((name) => {
    const password = router.fixedPassword ? name : randomText(router.alphabet, router.passwordLength);
    return draftUser(context, shared, order.owner, { name, password, profile, devices });
  });

  // Asked now, so that the router has answered it by the time that the commit lets the first add go.
  const confirmed = method.confirmProfile?.() ?? Promise.resolve();
  confirmed.catch(() => {});

  const { lease, drafts } = await db.transaction(async (tx) => {
    const taken = await Lease.take(
      db,
      tx,
      all.map(({ intent }) => leaseName(intent)),
    );
    const held = all.filter(({ intent }) => taken.names.has(leaseName(intent)));
    if (held.length > 0) await tx.table('intents').insert(held.map(({ intent }) => toColumns(intent)));
    return { lease: taken, drafts: held };
  });

  let made: MadeUser[] = [];
  try {
    if (drafts.length === 0) return [];
    const session = shared.under(lease);
    const terms = { replaces: names.replaces, sweeps: names.replaces && order.batch === null, confirmed };
    const { window = (work) => work() } = method;

    const failed = new Set<Draft>();
    const errors: unknown[] = [];
    const attempt = async (draft: Draft): Promise<MadeUser | undefined> => {
      // What has not begun when another fails is not begun.
      if (errors.length > 0) return undefined;
      return makeUser(context, session, draft, terms).catch((error: unknown) => {
        failed.add(draft);
        errors.push(error);
        return undefined;
      });
    };
    made = (await Promise.all(drafts.map((draft) => window(() => attempt(draft))))).filter(
      (user) => user !== undefined,
    );

    // After a refusal the router still listens, so half-made users go at once. Otherwise their intents stay.
    if (errors.length > 0 && !errors.some((error) => error instanceof LinkError)) {
      await undoHeld(
        context,
        session,
        call,
        [...failed].map(({ intent }) => intent),
        { answered: true },
      ).catch(() => {});
    }

    const rows = made.map((user) => voucherRow(context, session, call, order, user));
    const vouchers = await db.transaction(async (tx) => {
      await lease.release(tx);
      await method.alongside?.(tx, rows.length);
      const settled = drafts.filter((draft) => !failed.has(draft)).map(({ intent }) => intent.marker);
      await tx.table('intents').whereIn('marker', settled).delete();
      return record(tx, call, order, rows);
    });
    metrics.counter('vouchers_issued_total', 'Vouchers issued', []).inc(vouchers.length);
    if (errors.length > 0) throw errors[0];
    return vouchers.map((voucher, index) => ({ voucher, logoutRefused: made[index]?.logout?.refused }));
  } finally {
    const used = new Set(made.map(({ user }) => user.name));
    names.giveBack(all.map(({ user }) => user.name).filter((name) => !used.has(name)));
    await lease.end();
  }
}
