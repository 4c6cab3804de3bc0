import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { TicketValues } from '../printing/layout.ts';
import { Problem } from '../refusals.ts';
import { ById, defineCollection, MAX_PAGE_SIZE } from '../resource.ts';
import { BySite } from '../settings/sites.ts';
import { Instant, integer, maybe, oneOf } from '../values.ts';
import { ISSUE_REFUSALS, PrintFields, VoucherFields } from './vouchers.ts';

export const MAX_BATCH_COUNT = 10_000;
const BATCH_STATES = ['RUNNING', 'DONE', 'FAILED'] as const;

export const Batch = z.object({
  id: z.int(),
  created: Instant,
  state: z.enum(BATCH_STATES),
  count: z.int(),
  issued: z.int(),
  problem: Problem.nullable().describe('Why it FAILED, or what it is waiting for while RUNNING'),
  printState: z.enum(BATCH_STATES).nullable().describe('Of its thermal tickets. Null: none were asked for'),
  printed: z.int(),
  printProblem: Problem.nullable(),
  profile: z.string(),
  validUntil: Instant.nullable(),
  devices: z.int().nullable(),
  note: z.string().nullable(),
  router: z.int(),
  routerName: z.string(),
  actor: z.string(),
  site: z.int(),
});
export type Batch = z.infer<typeof Batch>;

export const batches = defineCollection('usermanager', {
  name: 'batches',
  singular: 'batch',
  item: Batch,
  filter: BySite.extend({ state: maybe(oneOf(BATCH_STATES)) }),
  sortable: ['id', 'created', 'state', 'count'],
  links: { router: 'routers', site: 'sites' },
});

export const BatchFields = VoucherFields.extend({
  username: maybe(z.never('cannot be given for a batch, whose names come from the router settings')),
  count: integer(1, MAX_BATCH_COUNT),
});
export type BatchFields = z.infer<typeof BatchFields>;

export const startBatch = defineCommand('usermanager.start-batch.v1', {
  input: BatchFields,
  output: Batch,
  refusals: ISSUE_REFUSALS,
});

export const BatchPrintFields = PrintFields.extend({
  from: maybe(integer(1, MAX_BATCH_COUNT)).describe(
    'The first ticket to print. Default: where a failed run stopped, else 1',
  ),
});

export const printBatch = defineCommand('usermanager.print-batch.v1', {
  input: ById.extend(BatchPrintFields.shape),
  output: Batch,
  refusals: ['key-reused', 'in-progress', 'printer-needed', 'batch-unfinished'],
});

/** The ticket values of a finished batch's active vouchers, in order, after the voucher with id `after`. */
export const listBatchTickets = defineCommand('usermanager.list-batch-tickets.v1', {
  input: ById.extend({ after: z.int(), limit: z.int().min(1).max(MAX_PAGE_SIZE) }),
  output: z.object({ site: z.int(), tickets: z.array(z.object({ voucher: z.int(), values: TicketValues })) }),
  refusals: ['batch-unfinished'],
});
