import { pruneRows, type Tables, type Transaction } from '@lobbypass/runtime';

/** A count that all replicas share, and that starts again from nothing when it expires. */
export interface Tally {
  /** A keyed digest of what is counted. */
  subject: string;
  count: number;
  expires: number;
}

/** Those of the tallies that have not expired. */
export const readTallies = (tables: Tables, subjects: string[]): Promise<Tally[]> =>
  tables.table<Tally>('tallies').whereIn('subject', subjects).where('expires', '>', Date.now());

/** The tally, or a new one that lasts `windowMs`. No other transaction can touch it until this one ends. */
export async function lockTally(tx: Transaction, subject: string, windowMs: number): Promise<Tally> {
  // Inserting an expired row, or rewriting the key of one that is there, takes the lock in both cases.
  await tx.table<Tally>('tallies').insert({ subject, count: 0, expires: 0 }).onConflict('subject').merge(['subject']);
  const [running] = await readTallies(tx, [subject]);
  return running ?? { subject, count: 0, expires: Date.now() + windowMs };
}

export async function raiseTally(tx: Transaction, { subject, count, expires }: Tally): Promise<void> {
  await tx
    .table<Tally>('tallies')
    .where({ subject })
    .update({ count: count + 1, expires });
}

/** True when more may be left. */
export const pruneTallies = (tables: Tables): Promise<boolean> =>
  pruneRows(tables, 'tallies', { key: 'subject', time: 'expires', before: Date.now() });
