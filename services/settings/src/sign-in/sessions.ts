import type { Call, Caller } from '@lobbypass/contracts';
import { pruneRows, sha256, type Tables, type Transaction } from '@lobbypass/runtime';
import { AccountEntity } from '../entities.ts';
import { accountCaller, builtInCaller } from './callers.ts';
import { randomToken } from './tokens.ts';

export const SESSION_MS = 30 * 86_400_000;
/** Beyond this the oldest ends. It is generous, since a whole front desk often shares one account. */
export const SESSIONS_PER_ACCOUNT = 100;

interface SessionRow {
  id: number;
  token_hash: string;
  account: number | null;
  stamp_hash: string;
  expires: number;
}

export interface Holder {
  /** Null for the built-in account. */
  account: number | null;
  /** Changes with the password. It also ends a session that opened at the very moment of the change. */
  stamp: string;
}

export async function addSession(
  tx: Transaction,
  { account, stamp }: Holder,
): Promise<{ token: string; expires: number; endedOthers: boolean }> {
  const token = randomToken();
  const expires = Date.now() + SESSION_MS;
  await tx
    .table<SessionRow>('sessions')
    .insert({ token_hash: sha256(token), account, stamp_hash: sha256(stamp), expires });

  const newestFirst = await tx.table<SessionRow>('sessions').where({ account }).orderBy('id', 'desc').pluck('id');
  const surplus = newestFirst.slice(SESSIONS_PER_ACCOUNT);
  if (surplus.length > 0) await tx.table<SessionRow>('sessions').whereIn('id', surplus).delete();
  return { token, expires, endedOthers: surplus.length > 0 };
}

/** Undefined when the session has ended, for whatever reason. */
export async function callerOfSession(
  tables: Tables,
  token: string,
  builtInStamp: string,
  call: Call,
): Promise<Caller | undefined> {
  const session = await tables
    .table<SessionRow>('sessions')
    .where({ token_hash: sha256(token) })
    .where('expires', '>', Date.now())
    .first();
  if (!session) return undefined;
  if (session.account === null) return session.stamp_hash === sha256(builtInStamp) ? builtInCaller(call) : undefined;

  const account = await tables.em.findOne(AccountEntity, session.account, { disableIdentityMap: true });
  return account && session.stamp_hash === sha256(account.passwordHash) ? accountCaller(account, call) : undefined;
}

/** False if there was no such session. */
export const endSession = async (tables: Tables, token: string): Promise<boolean> =>
  (await tables
    .table<SessionRow>('sessions')
    .where({ token_hash: sha256(token) })
    .delete()) > 0;

export async function endSessionsOf(tables: Tables, account: number): Promise<void> {
  await tables.table<SessionRow>('sessions').where({ account }).delete();
}

/** True when more may be left. */
export const pruneSessions = (tables: Tables): Promise<boolean> =>
  pruneRows(tables, 'sessions', { key: 'id', time: 'expires', before: Date.now() });
