import { randomUUID } from 'node:crypto';
import { Refusal, type Call } from '@lobbypass/contracts';
import type { Secrets } from '../secrets.ts';
import type { Database, Transaction } from './database.ts';
import { withLease } from './leases.ts';

interface RequestRow {
  key_digest: string;
  fingerprint: string;
  reference: string;
  memo: string | null;
  created: number;
}

export const KEY_RETENTION_DAYS = 30;
/** A repeat stops waiting for the first attempt this long before its deadline, to leave time for its own work. */
const WORK_RESERVE_MS = 2000;

export interface Attempt {
  /** The same for every repeat of a request. Store it under a unique index with whatever the request makes. */
  readonly reference: string;
  /** An earlier attempt may have done any part of the work. */
  readonly isRepeat: boolean;
  /** What an earlier attempt remembered. */
  readonly memo: string | null;
  remember(tx: Transaction, memo: string): Promise<void>;
}

/**
 * Applies the call's `Idempotency-Key`: attempts with one key run one at a time and share a reference, and the key
 * cannot be used for anything else. No reply is stored, so that a repeat finishes what is missing.
 */
export async function once<T>(
  { db, secrets }: { db: Database; secrets: Secrets },
  call: Call,
  /** The operation and its checked input, whose fields the schema has put in a fixed order. */
  request: [operation: string, input: unknown],
  work: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  if (call.idempotencyKey === undefined) {
    return work({ reference: randomUUID(), isRepeat: false, memo: null, remember: () => Promise.resolve() });
  }
  const key = { key_digest: secrets.digest('idempotency key', JSON.stringify([call.caller.id, call.idempotencyKey])) };
  const fingerprint = secrets.digest('request', JSON.stringify(request));

  async function prepare(tx: Transaction): Promise<Attempt> {
    const earlier = await tx.table<RequestRow>('requests').where(key).first();
    if (earlier && earlier.fingerprint !== fingerprint) {
      throw new Refusal(
        'key-reused',
        'This Idempotency-Key was already used with other parameters. Use a new key for a new request.',
      );
    }
    const reference = earlier?.reference ?? randomUUID();
    if (!earlier)
      await tx.table<RequestRow>('requests').insert({ ...key, fingerprint, reference, created: Date.now() });
    return {
      reference,
      isRepeat: earlier !== undefined,
      memo: earlier?.memo ?? null,
      remember: async (later, memo) => void (await later.table<RequestRow>('requests').where(key).update({ memo })),
    };
  }

  return withLease(
    db,
    { name: `request:${key.key_digest}`, until: call.deadline - WORK_RESERVE_MS, prepare },
    (_lease, attempt) => work(attempt),
    () => {
      throw new Refusal(
        'in-progress',
        'The first request with this Idempotency-Key is still running. Repeat it in a moment.',
      );
    },
  );
}
