import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { defineResource, MAX_PAGE_SIZE } from '../resource.ts';
import { BySite } from '../settings/sites.ts';
import { DateTimeText, Day, Instant, line, linkTo, listOf, maybe, oneOf, orElse, Username } from '../values.ts';

export const UserLog = z.object({
  id: z.int(),
  created: Instant,
  username: z.string().describe('Masked for an AUDITOR where it is also the password'),
  profile: z.string().nullable(),
  router: z.string().nullable(),
  printer: z.string().nullable(),
  ticket: z.string().nullable(),
  actor: z.string().nullable(),
  voucher: z.int().nullable().describe('Null for an entry that was posted'),
  site: z.int(),
});
export type UserLog = z.infer<typeof UserLog>;

const text = orElse(line(255), null);

export const UserLogFields = z.object({
  created: maybe(DateTimeText).describe("Without an offset, in the server's time zone. Default: now, then kept"),
  username: Username,
  profile: text,
  router: text,
  printer: text,
  ticket: text,
  actor: text,
  site: maybe(linkTo('sites')).describe("Default: the caller's only site. Kept when omitted"),
});
export type UserLogFields = z.infer<typeof UserLogFields>;

/** `from` is inclusive and `to` exclusive. The gateway turns days into these instants. */
export const UserLogFilter = BySite.extend({ from: maybe(Instant), to: maybe(Instant) });
export type UserLogFilter = z.infer<typeof UserLogFilter>;

export const userLogs = defineResource('audit', {
  name: 'userLogs',
  singular: 'userLog',
  item: UserLog,
  fields: UserLogFields,
  filter: UserLogFilter,
  sortable: Object.keys(UserLog.shape),
  links: { site: 'sites' },
});

/** For exports: entries in order of `created` and id, after the given one, without counting the rest. */
export const readUserLogs = defineCommand('audit.read-user-logs.v1', {
  input: z.object({
    filter: UserLogFilter,
    after: UserLog.pick({ created: true, id: true }).nullable(),
    limit: z.int().min(1).max(MAX_PAGE_SIZE),
  }),
  output: z.array(UserLog),
});

const REPORT_GROUPS = ['day', 'site', 'profile', 'actor'] as const;
type ReportGroup = (typeof REPORT_GROUPS)[number];

export const ReportQuery = BySite.extend({
  start: maybe(Day).describe("The first day, in each site's time zone. Default: 30 days before the end"),
  end: maybe(Day).describe('The day after the last. Default: tomorrow'),
  by: orElse<ReportGroup[], ReportGroup[]>(
    z.preprocess((value) => (typeof value === 'string' ? value.split(',') : value), listOf(oneOf(REPORT_GROUPS), 4)),
    [...REPORT_GROUPS],
  ).describe('What to group by, with commas. The other columns are null'),
});
export type ReportQuery = z.infer<typeof ReportQuery>;

export const ReportRow = z.object({
  day: z.string().nullable(),
  site: z.int().nullable(),
  siteName: z.string().nullable(),
  profile: z.string().nullable(),
  actor: z.string().nullable(),
  count: z.int(),
});
export type ReportRow = z.infer<typeof ReportRow>;

export const Report = z.object({ start: z.string(), end: z.string(), total: z.int(), rows: z.array(ReportRow) });
export type Report = z.infer<typeof Report>;

export const reportVouchers = defineCommand('audit.report-vouchers.v1', {
  input: ReportQuery,
  output: Report,
  timeoutMs: 60_000,
});
