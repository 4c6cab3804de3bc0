import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { CloudEvent } from '../events.ts';
import { MAX_PAGE_SIZE, Nothing, Paging } from '../resource.ts';
import { BySite } from '../settings/sites.ts';
import { DateTimeText, Day, line, maybe } from '../values.ts';

/** `sequence` counts from 1 with no gaps, and entries become visible in that order. */
export const TrailEntry = CloudEvent.extend({ sequence: z.int(), hash: z.string() });
export type TrailEntry = z.infer<typeof TrailEntry>;

/** A plain date stands for its midnight. */
const Bound = z.preprocess((value) => {
  const day = Day.safeParse(value);
  return day.success ? `${day.data}T00:00` : value;
}, DateTimeText);

export const EventFilter = BySite.extend({
  type: maybe(line(1000)).describe('Types with commas. `voucher` or `voucher.*` stands for all of that kind'),
  actor: maybe(line(255)),
  from: maybe(Bound).describe("Inclusive. Without an offset, in the server's time zone"),
  to: maybe(Bound).describe('Exclusive'),
});
export type EventFilter = z.infer<typeof EventFilter>;

export const EVENT_SORTABLE = ['sequence', 'time'] as const;

// Entries of the whole chain (no site) are shown only to callers who have all sites.

/** In order of sequence, unless sorted otherwise. */
export const listEvents = defineCommand('audit.list-events.v1', {
  input: z.object({ paging: Paging, filter: EventFilter }),
  output: z.object({ items: z.array(TrailEntry), total: z.int() }),
});

export const getEvent = defineCommand('audit.get-event.v1', {
  input: z.object({ sequence: z.int() }),
  output: TrailEntry,
});

/** For streams. `cursor` is how far the trail was searched, to be sent as the next `after`; null starts at the head. */
export const readEvents = defineCommand('audit.read-events.v1', {
  input: z.object({ filter: EventFilter, after: z.int().min(0).nullable(), limit: z.int().min(1).max(MAX_PAGE_SIZE) }),
  output: z.object({ entries: z.array(TrailEntry), cursor: z.int(), more: z.boolean() }),
});

export const TrailHead = z.object({ sequence: z.int(), hash: z.string() });
export type TrailHead = z.infer<typeof TrailHead>;

export const getTrailHead = defineCommand('audit.get-trail-head.v1', { input: Nothing, output: TrailHead });
