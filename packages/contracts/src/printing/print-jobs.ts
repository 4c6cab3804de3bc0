import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { DeviceCondition } from '../devices.ts';
import { Problem, type RefusalCode } from '../refusals.ts';
import { ById, defineCollection, Nothing } from '../resource.ts';
import { PrinterAccess } from '../settings/printers.ts';
import { BySite } from '../settings/sites.ts';
import { Flag, Instant, linkTo, maybe, oneOf, orElse } from '../values.ts';
import { TicketValues } from './layout.ts';

const PRINT_JOB_STATES = ['QUEUED', 'PRINTED', 'SENT', 'FAILED', 'UNKNOWN'] as const;

export const PrintJob = z.object({
  id: z.int(),
  created: Instant,
  state: z
    .enum(PRINT_JOB_STATES)
    .describe('PRINTED: the printer confirmed. SENT: it cannot confirm. FAILED: nothing left. UNKNOWN: go and look'),
  problem: Problem.nullable().describe('Set when FAILED or UNKNOWN'),
  printer: z.int(),
  printerName: z.string(),
  ticketName: z.string(),
  voucher: z.int().nullable().describe('Null for a test page'),
  actor: z.string(),
  site: z.int(),
});
export type PrintJob = z.infer<typeof PrintJob>;

export const printJobs = defineCollection('printing', {
  name: 'printJobs',
  singular: 'printJob',
  item: PrintJob,
  filter: BySite.extend({
    state: maybe(oneOf(PRINT_JOB_STATES)),
    printer: maybe(linkTo('printers')),
    voucher: maybe(linkTo('vouchers')),
  }),
  sortable: ['id', 'created', 'state'],
  links: { printer: 'printers', voucher: 'vouchers', site: 'sites' },
});

export const PRINT_REFUSALS = [
  'unprintable',
  'address-forbidden',
  'printer-unreachable',
  'printer-busy',
  'printer-error',
  'paper-out',
  'cover-open',
  'print-unconfirmed',
] as const satisfies RefusalCode[];

/**
 * Answers before the call's deadline with the job, whose `problem` tells of any trouble at the printer. Sending
 * never begins after that deadline. Calls with one `reference` share one job: only a FAILED job is tried again.
 */
export const printTicket = defineCommand('printing.print-ticket.v1', {
  input: z.object({ reference: z.string().max(100), voucher: z.int(), printer: PrinterAccess, values: TicketValues }),
  output: PrintJob,
  refusals: PRINT_REFUSALS,
});

/** Refuses unless the code page holds every character of `texts`. It dials nothing. */
export const checkPrintable = defineCommand('printing.check-printable.v1', {
  input: z.object({ printerName: z.string(), codePage: z.int(), texts: z.array(z.string()) }),
  output: Nothing,
  refusals: ['unprintable'],
  timeoutMs: 2000,
});

export const PrinterCheckFields = z.object({ testPage: orElse(Flag, false).describe('Also print a test page') });

export const PrinterCheck = DeviceCondition.extend({
  ok: z.boolean(),
  answersStatus: z.boolean().describe('False for a printer that takes tickets but cannot tell of its paper'),
  printJob: PrintJob.nullable(),
});
export type PrinterCheck = z.infer<typeof PrinterCheck>;

/** Resets the printer's breaker and asks for its status. Trouble at the printer is an answer, not a refusal. */
export const checkPrinter = defineCommand('printing.check-printer.v1', {
  input: ById.extend(PrinterCheckFields.shape),
  output: PrinterCheck,
  refusals: ['key-reused', 'in-progress'],
});

export const LocalPrinter = z.object({
  address: z.string().describe('What a LOCAL printer takes as its address'),
  via: z.enum(['CUPS', 'DEVICE', 'WINDOWS']),
});
export type LocalPrinter = z.infer<typeof LocalPrinter>;

export const listLocalPrinters = defineCommand('printing.list-local-printers.v1', {
  input: Nothing,
  output: z.array(LocalPrinter),
});
