import {
  choosePrinter,
  isRefusal,
  layOutTicket,
  printTicket,
  Refusal,
  reprintVoucher,
  showVoucherTicket,
  type Call,
  type IssuedVoucher,
  type PrinterAccess,
  type PrintFields,
  type PrintJob,
  type RouterAccess,
} from '@lobbypass/contracts';
import { handle, once, type Handler } from '@lobbypass/runtime';
import { routerOf, type Context } from '../context.ts';
import type { VoucherRow } from '../storage.ts';
import { endingOf, loadVoucher, ticketValues, voucherEnded } from './records.ts';

export const isLive = (voucher: VoucherRow): boolean => voucher.state === 'ACTIVE' && endingOf(voucher) === null;

/** Tickets with one `reference` come out at most once. */
export const sendTicket = (
  context: Context,
  voucher: VoucherRow,
  { router, printer }: { router: RouterAccess | undefined; printer: PrinterAccess },
  reference: string,
  call: Call,
): Promise<PrintJob> =>
  context.bus.ask(
    printTicket,
    { reference, printer, voucher: voucher.id, values: ticketValues(context, voucher, router) },
    call,
  );

export async function printVoucher(
  context: Context,
  voucher: VoucherRow,
  { printer: id, ticket }: PrintFields,
  reference: string,
  call: Call,
): Promise<PrintJob> {
  if (!isLive(voucher)) throw voucherEnded(voucher);
  const [router, printer] = await Promise.all([
    routerOf(context, voucher, call),
    context.bus.ask(choosePrinter, { site: voucher.site, printer: id, ticket }, call),
  ]);
  return sendTicket(context, voucher, { router, printer }, reference, call);
}

/** Trouble with the ticket is part of the answer, so that the desk still gets the code. */
export async function outcomeOf(
  printing: Promise<PrintJob>,
): Promise<Pick<IssuedVoucher, 'printJob' | 'printProblem'>> {
  try {
    const printJob = await printing;
    return { printJob, printProblem: printJob.problem };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { printJob: null, printProblem: error.problem };
  }
}

export const printHandlers = (context: Context): Handler[] => [
  handle(reprintVoucher, async (input, call) => {
    const voucher = await loadVoucher(context, input.id, call.caller);
    const job = await once(context, call, ['reprint', input], ({ reference }) =>
      printVoucher(context, voucher, input, reference, call),
    );
    if (job.problem) throw Refusal.from(job.problem);
    return job;
  }),

  handle(showVoucherTicket, async ({ id, ticket }, call) => {
    const voucher = await loadVoucher(context, id, call.caller);
    const values = ticketValues(context, voucher, await routerOf(context, voucher, call));
    return context.bus.ask(layOutTicket, { site: voucher.site, ticket, values }, call);
  }),
];
