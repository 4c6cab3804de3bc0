import type { TrailHead } from '@lobbypass/contracts';
import type { Secrets, Tables, Transaction } from '@lobbypass/runtime';
import type { EntryRow } from './entry.ts';

/** The one row that names the last entry. Replicas take turns by locking it. */
export interface HeadRow extends TrailHead {
  id: number;
  /** Lets a check tell a wrong key from a changed entry. */
  key_check: string;
}

export const EMPTY_TRAIL: TrailHead = { sequence: 0, hash: '0'.repeat(64) };
const ONLY_ROW = { id: 1 };

export const keyCheck = (secrets: Secrets): string => secrets.digest('trail key', '');

export const findHead = (tables: Tables): Promise<HeadRow | undefined> =>
  tables.table<HeadRow>('head').where(ONLY_ROW).first();

export async function ensureHead(tables: Tables, secrets: Secrets): Promise<void> {
  if (await findHead(tables)) return;
  const last = await tables.table<EntryRow>('events').orderBy('sequence', 'desc').first('sequence', 'hash');
  await tables
    .table<HeadRow>('head')
    .insert({ ...ONLY_ROW, ...(last ?? EMPTY_TRAIL), key_check: keyCheck(secrets) })
    .onConflict('id')
    .ignore();
}

function required(row: HeadRow | undefined): TrailHead {
  if (!row) throw new Error('The head of the trail was deleted. Run lobbypass audit verify, then restart the service');
  return { sequence: row.sequence, hash: row.hash };
}

export const readHead = async (tables: Tables): Promise<TrailHead> => required(await findHead(tables));

export const lockHead = async (tx: Transaction): Promise<TrailHead> =>
  required(await tx.table<HeadRow>('head').where(ONLY_ROW).forUpdate().first());

export const moveHead = (tx: Transaction, head: TrailHead): Promise<unknown> =>
  tx.table<HeadRow>('head').where(ONLY_ROW).update(head);
