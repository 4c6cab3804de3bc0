import type { CloudEvent, TrailHead } from '@lobbypass/contracts';
import type { Database, Secrets } from '@lobbypass/runtime';
import { hashEntry, searchColumns, type EntryRow } from './entry.ts';
import { EMPTY_TRAIL, findHead, keyCheck } from './head.ts';
import { entries } from './search.ts';

export interface Verdict {
  /** The last entry that was found sound. */
  head: TrailHead;
  /** The first thing wrong, if any. */
  finding?: { kind: 'wrong-key' | 'changed' | 'missing' | 'cut-off' | 'diverged'; message: string };
}

const PAGE_ROWS = 1000;

async function* allEntries(db: Database): AsyncGenerator<EntryRow> {
  for (let last: EntryRow | undefined; ;) {
    const page = entries(db).orderBy('sequence').limit(PAGE_ROWS);
    const rows = await (last ? page.where('sequence', '>', last.sequence) : page);
    yield* rows;
    if (rows.length < PAGE_ROWS) return;
    last = rows.at(-1);
  }
}

/** A changed column would hide its entry from searches, or show it to another site. */
const changedColumn = (row: EntryRow): string | undefined =>
  Object.entries(searchColumns(JSON.parse(row.body) as CloudEvent)).find(
    ([name, value]) => row[name as keyof EntryRow] !== value,
  )?.[0];

const range = (first: number, last: number): string =>
  first === last ? `Entry ${first} is` : `Entries ${first} to ${last} are`;

/** Walks the whole trail, which may be growing meanwhile. `earlier` is a head that was kept outside the database. */
export async function verifyTrail(db: Database, secrets: Secrets, earlier?: TrailHead): Promise<Verdict> {
  const recorded = await findHead(db);
  const keyDiffers = recorded !== undefined && recorded.key_check !== keyCheck(secrets);
  let head = EMPTY_TRAIL;
  const found = (kind: NonNullable<Verdict['finding']>['kind'], message: string): Verdict => ({
    head,
    finding: { kind, message },
  });
  const wrongKey = found('wrong-key', 'The trail was written with another secret.key, so nothing could be checked.');
  const isContradicted = (claim?: TrailHead): boolean => claim?.sequence === head.sequence && claim.hash !== head.hash;

  for await (const row of allEntries(db)) {
    const { sequence, hash } = row;
    if (sequence > head.sequence + 1) return found('missing', `${range(head.sequence + 1, sequence - 1)} missing.`);
    if (hash !== hashEntry(secrets, sequence, head.hash, row.body)) {
      return keyDiffers && head === EMPTY_TRAIL
        ? wrongKey
        : found('changed', `Entry ${sequence} was changed: it does not match its hash.`);
    }
    const column = changedColumn(row);
    if (column) return found('changed', `Entry ${sequence} was changed: its ${column} column differs from its body.`);

    head = { sequence, hash };
    if (isContradicted(recorded)) return found('changed', `The stored head does not match entry ${sequence}.`);
    if (isContradicted(earlier)) {
      return found('diverged', `Entry ${sequence} is not the given head. The trail was cut off and has grown again.`);
    }
  }

  if (keyDiffers && head === EMPTY_TRAIL) return wrongKey;
  const reached = Math.max(earlier?.sequence ?? 0, recorded?.sequence ?? 0);
  if (reached > head.sequence) return found('cut-off', `${range(head.sequence + 1, reached)} cut off from the end.`);
  const recordedNow = await findHead(db);
  if (keyDiffers || !recordedNow || recordedNow.sequence < head.sequence) {
    return found('changed', 'The stored head was changed or deleted.');
  }
  return { head };
}
