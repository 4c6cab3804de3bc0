import {
  accounts,
  apiKeys,
  batches,
  BySite,
  Day,
  EVENT_SORTABLE,
  EventFilter,
  getEvent,
  listEvents,
  maybe,
  printers,
  printJobs,
  routers,
  sites,
  tickets,
  TrailEntry,
  userLogs,
  vouchers,
  type Resource,
  type UserLogFilter,
} from '@lobbypass/contracts';
import { z } from 'zod';
import { ADMIN, ANY_ROLE, AUDITOR, chainWide, DESK, type RoleRule } from '../access/rules.ts';
import { viewOf, type View } from '../hal/view.ts';
import { shapeOf } from '../http/shape.ts';

const editable = (resource: Resource, read: RoleRule, { create = ADMIN, putCreates = false } = {}): View => ({
  ...viewOf(resource, read),
  edit: { resource, create, change: ADMIN, putCreates },
});

const AS_IN_HOTSPOTWEB = { putCreates: true };

export const DayRange = BySite.extend({
  start: maybe(Day).describe("The first day, from midnight in the server's time zone. Default: no limit"),
  end: maybe(Day).describe('The day after the last. Default: no limit'),
});

/** A date and time without an offset is local to `Date`. */
const midnight = (day: string | undefined): string | undefined => day && new Date(`${day}T00:00`).toISOString();

export const userLogsWithin = ({ site, start, end }: z.infer<typeof DayRange>): UserLogFilter => ({
  site,
  from: midnight(start),
  to: midnight(end),
});

const userLogView: View = {
  ...editable(userLogs, ANY_ROLE, AS_IN_HOTSPOTWEB),
  item: z.object({ ...shapeOf(userLogs.item), created: z.string().describe('As in 2026-12-31T10:00:00.000+0000') }),
  present: (item) => ({ ...item, created: String(item.created).replace('Z', '+0000') }),
  finders: [
    {
      name: 'findByCreatedGreaterThanEqualAndCreatedLessThan',
      summary: 'List the userLogs of a range of days',
      parameters: ['start', 'end'],
      query: DayRange,
      toFilter: userLogsWithin,
    },
  ],
};

/** An entry's `id` is that of its CloudEvent, so its URL takes the sequence. */
const eventView: View = {
  name: 'events',
  singular: 'event',
  key: 'sequence',
  item: TrailEntry,
  filter: EventFilter,
  sortable: EVENT_SORTABLE,
  links: { site: 'sites' },
  read: AUDITOR,
  list: ({ ask }, paging, filter: EventFilter) => ask(listEvents, { paging, filter }),
  get: ({ ask }, sequence) => ask(getEvent, { sequence }),
};

export const voucherView = viewOf(vouchers, ANY_ROLE);
export const batchView = viewOf(batches, ANY_ROLE);
export const printJobView = viewOf(printJobs, ANY_ROLE);

/** Every collection of the API, with who may read it. Only an ADMIN edits. */
export const VIEWS: readonly View[] = [
  editable(routers, DESK, AS_IN_HOTSPOTWEB),
  editable(printers, DESK, AS_IN_HOTSPOTWEB),
  editable(tickets, DESK, AS_IN_HOTSPOTWEB),
  userLogView,
  voucherView,
  batchView,
  printJobView,
  eventView,
  editable(sites, ANY_ROLE, { create: chainWide(ADMIN) }),
  editable(accounts, ADMIN),
  editable(apiKeys, ADMIN),
];
