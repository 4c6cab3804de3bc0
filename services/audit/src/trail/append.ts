import type { CloudEvent } from '@lobbypass/contracts';
import type { Secrets, Transaction } from '@lobbypass/runtime';
import { insertAll } from '../columns.ts';
import { asKept, hashEntry, idColumn, searchColumns, type EntryRow } from './entry.ts';
import { lockHead, moveHead } from './head.ts';

/** Appends the events that the trail has not seen, and returns them. */
export async function appendToTrail(tx: Transaction, secrets: Secrets, events: CloudEvent[]): Promise<CloudEvent[]> {
  // The lock comes first: under it, no other replica can add one of these ids, or commit a later sequence earlier.
  let { sequence, hash } = await lockHead(tx);
  const seen = new Set(await tx.table<EntryRow>('events').whereIn('event_id', events.map(idColumn)).pluck('event_id'));

  const added: CloudEvent[] = [];
  const rows: EntryRow[] = [];
  for (const event of events) {
    const id = idColumn(event);
    if (seen.has(id)) continue;
    seen.add(id);
    const kept = asKept(event);
    const body = JSON.stringify(kept);
    hash = hashEntry(secrets, ++sequence, hash, body);
    rows.push({ ...searchColumns(kept), sequence, hash, body });
    added.push(event);
  }

  await insertAll(tx, 'events', rows, ({ body }) => body.length);
  if (rows.length > 0) await moveHead(tx, { sequence, hash });
  return added;
}
