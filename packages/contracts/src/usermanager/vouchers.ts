import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { Preview } from '../printing/layout.ts';
import { PRINT_REFUSALS, PrintJob } from '../printing/print-jobs.ts';
import { Problem } from '../refusals.ts';
import { ById, defineCollection } from '../resource.ts';
import { ProfileName } from '../settings/routers.ts';
import { BySite } from '../settings/sites.ts';
import { DateTimeText, Flag, Instant, integer, line, linkTo, maybe, oneOf, Username } from '../values.ts';
import { ByRouter, ROUTER_REFUSALS } from './routers.ts';

const VOUCHER_STATES = ['ACTIVE', 'EXPIRED', 'REVOKED', 'REPLACED'] as const;
export type VoucherState = (typeof VOUCHER_STATES)[number];

export const Voucher = z.object({
  id: z.int(),
  created: Instant,
  username: z.string(),
  password: z.string().nullable().describe('Null for an AUDITOR'),
  state: z.enum(VOUCHER_STATES),
  ending: z.enum(['EXPIRED', 'REVOKED']).nullable().describe('Set while the end of a voucher waits for its router'),
  stillOnline: z.boolean().describe('It has ended, but its guest could not be disconnected'),
  profile: z.string(),
  profileLabel: z.string(),
  validitySeconds: z.int().nullable(),
  validUntil: Instant.nullable(),
  devices: z.int().nullable(),
  note: z.string().nullable(),
  router: z.int(),
  routerName: z.string(),
  batch: z.int().nullable(),
  actor: z.string(),
  site: z.int(),
});
export type Voucher = z.infer<typeof Voucher>;

export const vouchers = defineCollection('usermanager', {
  name: 'vouchers',
  singular: 'voucher',
  item: Voucher,
  filter: BySite.extend({
    q: maybe(line(200)).describe('Parts of a username or note, in any order and case, with or without accents'),
    username: maybe(Username).describe('The exact username'),
    state: maybe(oneOf(VOUCHER_STATES)),
    router: maybe(linkTo('routers')),
    batch: maybe(linkTo('batches')),
  }),
  sortable: ['id', 'created', 'username', 'state', 'profile', 'validUntil'],
  links: { router: 'routers', batch: 'batches', site: 'sites' },
});

const ValidUntil = maybe(DateTimeText).describe("When the voucher ends. Without an offset, in the site's time zone");

export const PrintFields = z.object({
  printer: maybe(linkTo('printers')).describe("Default: the site's only printer, else the one marked default"),
  ticket: maybe(linkTo('tickets')).describe("Default: the printer's"),
});
export type PrintFields = z.infer<typeof PrintFields>;

export const VoucherFields = ByRouter.extend({
  profile: maybe(ProfileName).describe("Default: the router's only profile"),
  username: maybe(Username).describe('Replaces a user of that name. Default: a new name'),
  validUntil: ValidUntil,
  devices: maybe(integer(1, 1000)).describe('How many devices may be online at once'),
  note: maybe(line(200)),
  ...PrintFields.shape,
  print: maybe(Flag).describe('Default: whether a printer or ticket is given'),
});
export type VoucherFields = z.infer<typeof VoucherFields>;

const PrintOutcome = z.object({
  printJob: PrintJob.nullable(),
  printProblem: Problem.nullable().describe('Why no ticket can be vouched for. The voucher works all the same'),
});
export type PrintOutcome = z.infer<typeof PrintOutcome>;

export const IssuedVoucher = Voucher.extend({
  ...PrintOutcome.shape,
  warning: Problem.nullable().describe('Set when the previous guest of this username could not be disconnected'),
});
export type IssuedVoucher = z.infer<typeof IssuedVoucher>;

export const ISSUE_REFUSALS = [
  ...ROUTER_REFUSALS,
  'key-reused',
  'in-progress',
  'printer-needed',
  'profile-needed',
  'profile-unknown',
  'names-exhausted',
  'username-taken',
  'unprintable',
] as const;

export const issueVoucher = defineCommand('usermanager.issue-voucher.v1', {
  input: VoucherFields,
  output: IssuedVoucher,
  refusals: ISSUE_REFUSALS,
});

export const reprintVoucher = defineCommand('usermanager.reprint-voucher.v1', {
  input: ById.extend(PrintFields.shape),
  output: PrintJob,
  refusals: [...PRINT_REFUSALS, 'key-reused', 'in-progress', 'printer-needed', 'voucher-ended'],
});

export const showVoucherTicket = defineCommand('usermanager.show-voucher-ticket.v1', {
  input: ById.extend({ ticket: PrintFields.shape.ticket }),
  output: Preview,
});

export const Usage = z.object({
  status: z
    .enum(['NEVER_USED', 'ONLINE', 'OFFLINE', 'USED_UP', 'DISABLED', 'MISSING'])
    .describe("MISSING: the router no longer holds this voucher's user"),
  uptimeSeconds: z.int(),
  downloadBytes: z.number(),
  uploadBytes: z.number(),
  deviceLimit: z.int().nullable(),
  devices: z
    .array(z.object({ mac: z.string().nullable(), address: z.string().nullable(), uptimeSeconds: z.int() }))
    .describe('Online now'),
});
export type Usage = z.infer<typeof Usage>;

export const getVoucherUsage = defineCommand('usermanager.get-voucher-usage.v1', {
  input: ById,
  output: Usage,
  refusals: ROUTER_REFUSALS,
});

export const ExtendFields = z.object({
  validUntil: ValidUntil,
  profile: maybe(ProfileName).describe("A further plan. Default: the voucher's own, if one is needed"),
});
export type ExtendFields = z.infer<typeof ExtendFields>;

export const extendVoucher = defineCommand('usermanager.extend-voucher.v1', {
  input: ById.extend(ExtendFields.shape),
  output: Voucher,
  refusals: [...ROUTER_REFUSALS, 'key-reused', 'in-progress', 'profile-unknown', 'voucher-ended', 'username-taken'],
});

export const disconnectVoucher = defineCommand('usermanager.disconnect-voucher.v1', {
  input: ById,
  output: z.object({ disconnected: z.int().describe('How many devices were online') }),
  refusals: [...ROUTER_REFUSALS, 'in-progress', 'disconnect-refused', 'voucher-ended'],
});

export const revokeVoucher = defineCommand('usermanager.revoke-voucher.v1', {
  input: ById,
  output: Voucher,
  refusals: [...ROUTER_REFUSALS, 'in-progress', 'disconnect-refused', 'username-taken'],
});
