import {
  checkPrintable,
  choosePrinter,
  chooseRouter,
  invalid,
  isRefusal,
  takeNumbers,
  type Call,
  type PrinterAccess,
  type RouterAccess,
  type VoucherFields,
} from '@lobbypass/contracts';
import { DateTime } from 'luxon';
import type { Context } from '../context.ts';
import type { RouterProfile } from '../dialects/dialect.ts';
import { givenName, randomNames, sequentialNames, type Names } from './names.ts';

// What a single voucher and a batch both settle before a router is touched.

const MAX_YEARS_AHEAD = 10;

export const wantsTicket = ({ print, printer, ticket }: VoucherFields): boolean =>
  print ?? (printer !== undefined || ticket !== undefined);

/** The printer is always of the router's site, so one hotel's voucher never prints in another. */
export async function chooseDevices(
  { bus }: Context,
  fields: VoucherFields,
  call: Call,
): Promise<{ router: RouterAccess; printer?: PrinterAccess }> {
  const { printer: printerId, ticket } = fields;
  if (fields.router === undefined && printerId !== undefined && wantsTicket(fields)) {
    const printer = await bus.ask(choosePrinter, { printer: printerId, ticket }, call);
    const atItsSite = { ...call, caller: { ...call.caller, sites: [printer.site.id] } };
    return { printer, router: await bus.ask(chooseRouter, {}, atItsSite) };
  }
  const router = await bus.ask(chooseRouter, { router: fields.router }, call);
  if (!wantsTicket(fields)) return { router };
  return { router, printer: await bus.ask(choosePrinter, { site: router.site.id, printer: printerId, ticket }, call) };
}

/** Refuses codes that would print as something else. */
export async function requirePrintable(
  { bus }: Context,
  router: RouterAccess,
  printer: PrinterAccess,
  username: string | undefined,
  call: Call,
): Promise<void> {
  const drawsLetters = !router.fixedPassword || (username === undefined && !router.sequential);
  const texts = [username ?? router.prefix, drawsLetters ? router.alphabet : ''].filter((text) => /[^ -~]/.test(text));
  // Every code page holds ASCII.
  if (texts.length === 0) return;
  await bus
    .ask(checkPrintable, { printerName: printer.name, codePage: printer.codePage, texts }, call)
    .catch((error: unknown) => {
      // With printing down nothing will be misprinted, and the desk can still read the code out.
      if (!isRefusal(error, 'service-unavailable', 'outcome-unknown')) throw error;
    });
}

export function readValidUntil(text: string | undefined, timeZone: string): number | null {
  if (text === undefined) return null;
  const now = DateTime.now().setZone(timeZone);
  const until = DateTime.fromISO(text, { zone: timeZone });
  if (until > now && until < now.plus({ years: MAX_YEARS_AHEAD })) return until.toMillis();
  const message = `must be in the future, by at most ${MAX_YEARS_AHEAD} years. It is now ${now.toFormat('yyyy-MM-dd HH:mm')} in ${timeZone}`;
  throw invalid({ property: 'validUntil', message });
}

export function requireDevices({ fixedDevices, name }: RouterProfile, devices: number | null): void {
  if (devices === null || fixedDevices === undefined || fixedDevices === devices) return;
  const allowed = Number.isFinite(fixedDevices) ? fixedDevices : 'any number';
  throw invalid({
    property: 'devices',
    message: `is set by the profile on this router, and ${name} allows ${allowed}. Leave it out, or choose another profile`,
  });
}

export function namesFor(
  { bus }: Context,
  router: RouterAccess,
  username: string | undefined,
  call: () => Call,
): Names {
  if (username !== undefined) return givenName(username);
  if (!router.sequential) return randomNames(router);
  return sequentialNames(
    router,
    async (count) => (await bus.ask(takeNumbers, { id: router.id, count }, call())).numbers,
  );
}
