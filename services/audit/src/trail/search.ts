import { seesSite, type Caller, type EventFilter } from '@lobbypass/contracts';
import type { Database, Rows } from '@lobbypass/runtime';
import { toEpochMs } from '../time.ts';
import type { EntryRow } from './entry.ts';

type EntryQuery = Rows<EntryRow>;

export const entries = (db: Database): EntryQuery => db.table<EntryRow>('events');

/** `voucher.issued` is one type, `voucher` or `voucher.*` all of that kind, and `*` any. */
function keepTypes(query: EntryQuery, list: string): void {
  const patterns = list.split(/[\s,]+/).filter(Boolean);
  if (patterns.includes('*')) return;
  query.where((anyOf) => {
    for (const pattern of new Set(patterns)) {
      const kind = pattern.replace(/\.\*$/, '');
      if (kind === pattern && pattern.includes('.')) anyOf.orWhere('type', pattern);
      // A range, since LIKE has wildcards of its own and ignores SQLite's index. `/` is the character after `.`.
      else anyOf.orWhere((range) => void range.where('type', '>=', `${kind}.`).where('type', '<', `${kind}/`));
    }
  });
}

/** The entries that pass the filter and that the caller may see. Those of the whole chain need all sites. */
export function matching(db: Database, caller: Caller, { site, type, actor, from, to }: EventFilter): EntryQuery {
  const query = entries(db);
  if (site !== undefined) query.whereIn('site', seesSite(caller, site) ? [site] : []);
  else if (caller.sites) query.whereIn('site', caller.sites);
  if (type !== undefined) keepTypes(query, type);
  if (actor !== undefined) query.where({ actor });
  if (from !== undefined) query.where('time', '>=', toEpochMs(from));
  if (to !== undefined) query.where('time', '<', toEpochMs(to));
  return query;
}

export const matchesAll = (caller: Caller, filter: EventFilter): boolean =>
  caller.sites === null && Object.values(filter).every((value) => value === undefined);
