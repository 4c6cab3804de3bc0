import {
  EVENT_SORTABLE,
  getEvent,
  getTrailHead,
  listEvents,
  notFound,
  readEvents,
  type TrailEntry,
} from '@lobbypass/contracts';
import { handle, requireSortable, type Database, type Handler } from '@lobbypass/runtime';
import { presentEntry } from './entry.ts';
import { readHead } from './head.ts';
import { entries, matchesAll, matching } from './search.ts';

/** How many entries one `readEvents` looks through, so that a watcher with a rare filter holds nobody up. */
export const SCAN_WINDOW = 5000;
/** A stream has no page size to lower, so a run of huge entries must come in several answers. */
const MAX_READ_LENGTH = 4_000_000;

export function trailHandlers(db: Database): Handler[] {
  /** Searches pick sequences from an index, and only the chosen bodies are read. */
  async function load(sequences: number[]): Promise<TrailEntry[]> {
    if (sequences.length === 0) return [];
    const rows = new Map((await entries(db).whereIn('sequence', sequences)).map((row) => [row.sequence, row]));
    return sequences.flatMap((sequence) => rows.get(sequence) ?? []).map(presentEntry);
  }

  const list = handle(listEvents, async ({ paging, filter }, { caller }) => {
    requireSortable(paging, EVENT_SORTABLE);
    const total = matchesAll(caller, filter)
      ? (await readHead(db)).sequence
      : Number((await matching(db, caller, filter).count({ total: '*' }).first())?.total);
    const offset = paging.page * paging.size;
    if (offset >= total) return { items: [], total };

    const query = matching(db, caller, filter).offset(offset).limit(paging.size);
    for (const { field, direction } of paging.sort) query.orderBy(field, direction);
    if (!paging.sort.some(({ field }) => field === 'sequence')) query.orderBy('sequence', paging.sort[0]?.direction);
    return { items: await load(await query.pluck('sequence')), total };
  });

  const get = handle(getEvent, async ({ sequence }, { caller }) => {
    const row = await matching(db, caller, {}).where({ sequence }).first();
    if (!row) throw notFound('event', sequence);
    return presentEntry(row);
  });

  const read = handle(
    readEvents,
    async ({ filter, after, limit }, { caller }) => {
      const head = (await readHead(db)).sequence;
      // A watcher can be ahead of the trail after a restore. It goes on from the head, rather than wait to be reached.
      if (after === null || after >= head) return { entries: [], cursor: head, more: false };

      const end = Math.min(head, after + SCAN_WINDOW);
      const found = await matching(db, caller, filter)
        .whereBetween('sequence', [after + 1, end])
        .orderBy('sequence')
        .limit(limit)
        .select<{ sequence: number; length: number }[]>('sequence', db.knex.raw('length(body) as length'));

      let length = 0;
      const taken = found.filter((row) => (length += row.length) <= MAX_READ_LENGTH).map((row) => row.sequence);
      const isFull = taken.length === limit || taken.length < found.length;
      const cursor = (isFull ? taken.at(-1) : undefined) ?? end;
      return { entries: await load(taken), cursor, more: cursor < head };
    },
    { quiet: true },
  );

  return [list, get, read, handle(getTrailHead, () => readHead(db))];
}
