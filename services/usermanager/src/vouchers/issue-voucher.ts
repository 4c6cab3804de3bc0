import {
  isRefusal,
  issueVoucher,
  notFound,
  Refusal,
  seesSite,
  type Call,
  type IssuedVoucher,
  type PrinterAccess,
  type RouterAccess,
  type VoucherFields,
} from '@lobbypass/contracts';
import { backgroundCall, handle, isDuplicate, once, pause, type Attempt, type Handler } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { RouterProfile } from '../dialects/dialect.ts';
import { chooseProfile, findProfile, storeProfiles } from '../routers/profiles.ts';
import type { RouterSession } from '../routers/session.ts';
import { Vouchers, type VoucherRow } from '../storage.ts';
import { disconnectRefused } from './end-voucher.ts';
import { undoLeftovers } from './intents.ts';
import { makeVouchers, type Made } from './make-vouchers.ts';
import { outcomeOf, printVoucher, sendTicket } from './print-voucher.ts';
import { nameIsBusy, presentVoucher, ROUTER_RESERVE_MS } from './records.ts';
import { chooseDevices, namesFor, readValidUntil, requireDevices, requirePrintable, wantsTicket } from './terms.ts';

interface Request {
  fields: VoucherFields;
  call: Call;
  attempt: Attempt;
  router: RouterAccess;
  printer?: PrinterAccess;
}

/** The profile changed on the router since this connection last listed it. */
class StaleProfile extends Error {}

const sameTerms = (a: RouterProfile, b: RouterProfile): boolean => JSON.stringify(a) === JSON.stringify(b);

async function makeVoucher(context: Context, { fields, call, attempt, router, printer }: Request): Promise<Made> {
  const validUntil = readValidUntil(fields.validUntil, router.site.timeZone);
  if (printer) await requirePrintable(context, router, printer, fields.username, call);
  const order = {
    owner: attempt.reference,
    batch: null,
    names: namesFor(context, router, fields.username, () => call),
    validUntil,
    devices: fields.devices ?? null,
    note: fields.note ?? null,
    printerName: printer?.name ?? null,
    ticketName: printer?.ticket.name ?? null,
  };

  async function currentProfile(session: RouterSession): Promise<RouterProfile> {
    const profiles = await session.loadProfiles();
    context.tasks.add(storeProfiles(context, router, profiles, backgroundCall({ requestId: call.requestId })));
    const profile = chooseProfile(profiles, fields.profile, router);
    requireDevices(profile, order.devices);
    return profile;
  }

  // A profile seen before is taken on trust and checked while the user is being added, which saves a round trip.
  async function tryOnce(session: RouterSession): Promise<Made[]> {
    const known = findProfile(session.lastProfiles ?? [], fields.profile);
    if (!known) return makeVouchers(context, session, call, { ...order, profile: await currentProfile(session) }, 1);
    const confirmProfile = async (): Promise<void> => {
      if (!sameTerms(known, await currentProfile(session))) throw new StaleProfile();
    };
    return makeVouchers(context, session, call, { ...order, profile: known }, 1, { confirmProfile });
  }

  let mayHaveLeftovers = attempt.isRepeat;
  return context.links.useTwice(router, call, async (session) => {
    for (let tries = 0; ; tries++) {
      if (mayHaveLeftovers) order.names.giveBack(await undoLeftovers(context, session, call, order.owner));
      mayHaveLeftovers = true;
      const [made] = await tryOnce(session).catch((error: unknown) => {
        if (error instanceof StaleProfile) return [];
        // Another attempt with this key got there first, after a database outage had cost it its lease.
        throw isDuplicate(error) ? nameIsBusy() : error;
      });
      if (made) return made;
      if (Date.now() > call.deadline - ROUTER_RESERVE_MS) throw nameIsBusy();
      if (order.names.replaces) await pause(Math.min(10 * 2 ** tries, 100));
    }
  });
}

async function announceRefusal(
  { db, metrics }: Context,
  { fields, call, router }: Request,
  { code, message }: Refusal,
): Promise<void> {
  metrics.counter('vouchers_refused_total', 'Requests for a voucher that got none', ['code']).inc({ code });
  if (code === 'overloaded') return;
  // That message quotes the code's characters, and a code may be a password.
  const said = code === 'unprintable' ? 'The printer cannot print the code exactly.' : message;
  const data = { router: router.name, profile: fields.profile ?? null, code, message: said };
  await db.transaction((tx) => tx.announce(call, 'voucher.refused', router.site.id, data));
}

const NO_TICKET = { printJob: null, printProblem: null };

async function issue(context: Context, fields: VoucherFields, call: Call, attempt: Attempt): Promise<IssuedVoucher> {
  const request = { fields, call, attempt, ...(await chooseDevices(context, fields, call)) };
  const { router, printer } = request;
  const { voucher, logoutRefused } = await makeVoucher(context, request).catch((error: unknown) => {
    if (isRefusal(error)) context.tasks.add(announceRefusal(context, request, error));
    throw error;
  });
  return {
    ...presentVoucher(context, voucher, call.caller),
    ...(printer
      ? await outcomeOf(sendTicket(context, voucher, { router, printer }, attempt.reference, call))
      : NO_TICKET),
    warning:
      logoutRefused === undefined
        ? null
        : disconnectRefused(router.name, logoutRefused, 'The previous code no longer works').problem,
  };
}

/** The voucher exists, so only its ticket can be missing. */
async function finish(
  context: Context,
  voucher: VoucherRow,
  fields: VoucherFields,
  call: Call,
  attempt: Attempt,
): Promise<IssuedVoucher> {
  if (!seesSite(call.caller, voucher.site)) throw notFound('voucher', 'for this key');
  return {
    ...presentVoucher(context, voucher, call.caller),
    ...(wantsTicket(fields)
      ? await outcomeOf(printVoucher(context, voucher, fields, attempt.reference, call))
      : NO_TICKET),
    warning: null,
  };
}

export const handleIssueVoucher = (context: Context): Handler =>
  handle(issueVoucher, (fields, call) =>
    once(context, call, ['issue', fields], async (attempt) => {
      const earlier = attempt.isRepeat && (await context.db.em.findOne(Vouchers, { reference: attempt.reference }));
      return earlier ? finish(context, earlier, fields, call, attempt) : issue(context, fields, call, attempt);
    }),
  );
