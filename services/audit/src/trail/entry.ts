import type { CloudEvent, TrailEntry } from '@lobbypass/contracts';
import { sha256, type Secrets } from '@lobbypass/runtime';
import { fit } from '../columns.ts';

/** Copies of what the body says, for searching. */
interface SearchColumns {
  event_id: string;
  type: string;
  site: number | null;
  actor: string;
  time: number;
}

export interface EntryRow extends SearchColumns {
  sequence: number;
  hash: string;
  body: string;
}

/** Above the longest router command with every character escaped, so that padding cannot keep one off the record. */
const MAX_DATA_LENGTH = 400_000;
const MAX_DATA_DEPTH = 32;
const EXCERPT_LENGTH = 4096;

/** Keyed, so that whoever has only the database cannot work out the hashes of a rewritten trail. */
export const hashEntry = (secrets: Secrets, sequence: number, previousHash: string, body: string): string =>
  secrets.digest('trail entry', `${sequence}\n${previousHash}\n${body}`);

/** An odd id is replaced by its hash, since MySQL would take `a` and `a ` for the same one. */
export const idColumn = ({ id }: CloudEvent): string => (/^[\w-]+$/.test(id) ? id : sha256(JSON.stringify(id)));

export const searchColumns = (event: CloudEvent): SearchColumns => ({
  event_id: idColumn(event),
  type: fit(event.type),
  site: event.site,
  actor: fit(event.actor),
  time: Date.parse(event.time),
});

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner)));

function boundedData({ sealedUsername, ...data }: CloudEvent['data']): CloudEvent['data'] {
  if (isDeeperThan(MAX_DATA_DEPTH, data)) return { omitted: 'too deep' };
  const text = JSON.stringify(data);
  if (text.length <= MAX_DATA_LENGTH) return data;
  return { omitted: 'too long', length: text.length, sha256: sha256(text), excerpt: text.slice(0, EXCERPT_LENGTH) };
}

/** The event as the trail keeps it: without a sealed username, and of a size that can always be stored and read. */
export const asKept = (event: CloudEvent): CloudEvent => ({
  ...event,
  source: fit(event.source),
  time: new Date(event.time).toISOString(),
  actor: fit(event.actor),
  address: event.address && fit(event.address),
  requestid: fit(event.requestid),
  data: boundedData(event.data),
});

export const presentEntry = ({ body, sequence, hash }: EntryRow): TrailEntry => ({
  ...(JSON.parse(body) as CloudEvent),
  sequence,
  hash,
});
