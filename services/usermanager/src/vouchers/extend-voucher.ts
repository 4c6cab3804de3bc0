import { extendVoucher, invalid, Refusal, type Call, type ExtendFields } from '@lobbypass/contracts';
import { handle, once, toInstant, type Attempt, type Handler, type Lease } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { RouterProfile, RouterUser } from '../dialects/dialect.ts';
import { LinkError, Trap } from '../routeros/errors.ts';
import { chooseProfile } from '../routers/profiles.ts';
import type { RouterSession } from '../routers/session.ts';
import { Intents, Vouchers, type VoucherRow } from '../storage.ts';
import { onRouterOf } from './end-voucher.ts';
import { undoHeld } from './intents.ts';
import { draftUser, makeUser } from './make-user.ts';
import { belongsToVoucher, disable, evict } from './ownership.ts';
import { eventData, holdingVoucher, loadVoucher, presentVoucher, voucherEnded } from './records.ts';
import { readValidUntil } from './terms.ts';

// An attempt's memo is DONE, or what the user's plans looked like just before another was asked for.
const DONE = 'done';
const PLANS_WERE = 'plans:';

interface Extension {
  context: Context;
  call: Call;
  voucher: VoucherRow;
  fields: ExtendFields;
  attempt: Attempt;
  /** As `attempt.memo`, but also for a second run within this attempt. */
  memo: string | null;
}

const usernameTaken = (): Refusal =>
  new Refusal(
    'username-taken',
    "Someone else has this voucher's username by now, so it cannot be extended. Issue a new one.",
  );

/** A voucher that we end gets as much longer as its new plan lasts, unless the caller says until when. */
function laterEnd({ validUntil }: VoucherRow, { validitySeconds, selfEnding }: RouterProfile): number | null {
  if (validitySeconds === null) {
    if (validUntil === null) return null;
    throw invalid({ property: 'validUntil', message: 'is required, since the profile has no duration' });
  }
  if (validUntil === null && selfEnding) return null;
  return Math.max(validUntil ?? 0, Date.now()) + validitySeconds * 1000;
}

async function addPlanOnce(
  extension: Extension,
  { dialect }: RouterSession,
  user: RouterUser,
  profile: RouterProfile,
): Promise<void> {
  const { context, attempt } = extension;
  const remember = async (memo: string): Promise<void> => {
    await context.db.transaction((tx) => attempt.remember(tx, memo));
    extension.memo = memo;
  };
  const mark = await dialect.planMark(user);
  if (extension.memo?.startsWith(PLANS_WERE)) {
    if (mark === undefined) {
      throw new Refusal(
        'outcome-unknown',
        'The link broke while the plan was being added, and this router does not show whether it was. Look in User Manager before extending again.',
      );
    }
    if (extension.memo !== PLANS_WERE + mark) return;
  }
  await remember(PLANS_WERE + (mark ?? ''));
  await dialect.giveAnotherPlan(user, profile).catch(async (error: unknown) => {
    if (error instanceof Trap) await remember('');
    throw error;
  });
}

/** Puts the same name and password back on the router. */
async function restoreUser(
  { context, call, voucher, attempt }: Extension,
  session: RouterSession,
  profile: RouterProfile,
): Promise<Partial<VoucherRow>> {
  const { db, secrets } = context;
  const user = {
    name: voucher.username,
    password: secrets.unseal(voucher.sealedPassword),
    devices: voucher.devices,
    profile,
  };
  const draft = draftUser(context, session, attempt.reference, user);
  await db.em.insert(Intents, { ...draft.intent });
  try {
    const made = await makeUser(context, session, draft, {
      replaces: false,
      sweeps: true,
      confirmed: Promise.resolve(),
    });
    if (!made) throw usernameTaken();
    return { marker: draft.intent.marker, routerUserId: made.id };
  } catch (error) {
    if (!(error instanceof LinkError)) await undoHeld(context, session, call, [draft.intent], { answered: true });
    throw error;
  }
}

async function extendOnRouter(extension: Extension, session: RouterSession): Promise<Partial<VoucherRow>> {
  const { context, call, voucher, fields } = extension;
  const { router, backend, username } = voucher;
  const askedUntil = readValidUntil(fields.validUntil, session.router.site.timeZone);

  const leftovers = await context.db.em.find(Intents, { router, backend, username, owner: { $ne: null } });
  if (leftovers.length > 0) await undoHeld(context, session, call, leftovers);
  const later = await context.db.em.count(Vouchers, {
    router,
    backend,
    username,
    id: { $ne: voucher.id },
    state: 'ACTIVE',
  });
  const found = await session.dialect.findUser(username);
  if (later > 0 || (found && !belongsToVoucher(context.secrets, found, voucher))) throw usernameTaken();

  // An expiry that was cut short may have left the user half removed.
  const user = voucher.ending === null ? found : undefined;
  const needsPlan =
    !user ||
    askedUntil === null ||
    fields.profile !== undefined ||
    Boolean(extension.memo) ||
    (await session.dialect.consumption(user)).usedUp;
  if (user?.row.flag('disabled')) await disable(session, user, false);
  if (!needsPlan) return { validUntil: askedUntil };

  const profile = chooseProfile(await session.loadProfiles(), fields.profile ?? voucher.profile, session.router);
  const { name, label: profileLabel, validitySeconds } = profile;
  const changes = {
    profile: name,
    profileLabel,
    validitySeconds,
    validUntil: askedUntil ?? laterEnd(voucher, profile),
  };
  if (user) {
    await addPlanOnce(extension, session, user, profile);
    return changes;
  }
  if (found) await evict(session, found);
  return { ...changes, ...(await restoreUser(extension, session, profile)) };
}

async function extend(extension: Extension, lease: Lease): Promise<VoucherRow> {
  const { context, call, voucher, attempt } = extension;
  if (['REVOKED', 'REPLACED'].includes(voucher.ending ?? voucher.state)) throw voucherEnded(voucher);
  const changes = await onRouterOf(context, voucher, call, lease, (session) => extendOnRouter(extension, session));
  const update = {
    ...changes,
    state: 'ACTIVE' as const,
    ending: null,
    stillOnline: false,
    due: changes.validUntil ?? null,
  };

  await context.db.transaction(async (tx) => {
    await lease.release(tx);
    await attempt.remember(tx, DONE);
    // Undoing someone's half-made replacement may have ended this voucher just now.
    const stillOurs = await tx.em.nativeUpdate(
      Vouchers,
      { id: voucher.id, state: ['ACTIVE', 'EXPIRED'] },
      { ...update },
    );
    if (stillOurs === 0) throw voucherEnded({ ...voucher, state: 'REPLACED', ending: null });
    if (changes.marker) await tx.em.nativeDelete(Intents, { marker: changes.marker });
    const data = { ...eventData(voucher), validUntil: toInstant(update.due), profile: changes.profile ?? null };
    tx.announce(call, 'voucher.extended', voucher.site, data);
  });
  return { ...voucher, ...update };
}

export const handleExtendVoucher = (context: Context): Handler =>
  handle(extendVoucher, async (fields, call) => {
    const known = await loadVoucher(context, fields.id, call.caller);
    const extended = await once(context, call, ['extend', fields], (attempt) =>
      holdingVoucher(context, known, call, async (lease, voucher) =>
        attempt.memo === DONE
          ? voucher
          : extend({ context, call, voucher, fields, attempt, memo: attempt.memo }, lease),
      ),
    );
    return presentVoucher(context, extended, call.caller);
  });
