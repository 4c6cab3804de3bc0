import {
  AccountFields,
  authenticate,
  BUILT_IN_ACCOUNT,
  closeSession,
  openSession,
  Refusal,
  SIGNALS,
  type Call,
  type Caller,
  type PasswordCredentials,
} from '@lobbypass/contracts';
import { handle, sha256, toInstant, type Database, type Handler, type Host } from '@lobbypass/runtime';
import { AccountEntity, ApiKeyEntity } from '../entities.ts';
import { Attempts } from './attempts.ts';
import { accountCaller, builtInCaller, keyCaller, type Method } from './callers.ts';
import type { Passwords } from './passwords.ts';
import { addSession, callerOfSession, endSession, type Holder } from './sessions.ts';
import { announceSuccess, HourlySuccesses } from './successes.ts';

type SignedIn = Holder & { caller: Caller };

/** Accounts and keys are read afresh every time, so that a removal or a new role counts at once on every replica. */
export function serveSignIn({ bus, secrets }: Host, db: Database, passwords: Passwords): Handler[] {
  const attempts = new Attempts(db, secrets);
  const successes = new HourlySuccesses(db, secrets);

  async function byPassword(credentials: PasswordCredentials, method: Method, call: Call): Promise<SignedIn> {
    if (credentials.kind === 'built-in') {
      const { correct, stamp } = credentials;
      const caller = builtInCaller(call);
      const attempt = { call, method, name: BUILT_IN_ACCOUNT, owner: caller };
      return correct ? attempts.admit(attempt, { caller, account: null, stamp }) : attempts.refuse(attempt);
    }

    const { password } = credentials;
    // Read as it was when the account was saved. What cannot be a name becomes a blank, which is nobody's.
    const name = AccountFields.shape.name.safeParse(credentials.name).data ?? '';
    const account = await db.em.findOne(AccountEntity, { name }, { disableIdentityMap: true });
    const owner = account && { caller: accountCaller(account, call), account: account.id, stamp: account.passwordHash };
    const attempt = { call, method, name, owner: owner?.caller };
    if (owner && passwords.remembers(password, owner.stamp)) return attempts.admit(attempt, owner);
    return attempts.judge(attempt, async () => ((await passwords.verify(password, owner?.stamp)) ? owner : null));
  }

  /** A valid key is never held back: it cannot be guessed, so the limit only keeps wrong ones out of the trail. */
  async function byKey(key: string, call: Call): Promise<Caller> {
    const row = await db.em.findOne(ApiKeyEntity, { keyHash: sha256(key) }, { disableIdentityMap: true });
    return row ? keyCaller(row, call) : attempts.refuse({ call, method: 'key', name: null, owner: undefined });
  }

  /** A stale cookie is no guess, so it is neither counted nor announced. */
  async function bySession(token: string, stamp: string, call: Call): Promise<Caller> {
    const caller = await callerOfSession(db, token, stamp, call);
    if (!caller) throw new Refusal('sign-in-refused', 'Your session has ended. Sign in again.');
    return caller;
  }

  return [
    handle(authenticate, async (credentials, call) => {
      if (credentials.kind === 'session') return bySession(credentials.token, credentials.stamp, call);
      const isKey = credentials.kind === 'key';
      const caller = isKey ? await byKey(credentials.key, call) : (await byPassword(credentials, 'basic', call)).caller;
      await successes.note(call, caller, isKey ? 'key' : 'basic');
      return caller;
    }),

    handle(openSession, async (credentials, call) => {
      const { caller, ...holder } = await byPassword(credentials, 'session', call);
      const { token, expires, endedOthers } = await db.transaction((tx) => {
        announceSuccess(tx, call, caller, 'session');
        return addSession(tx, holder);
      });
      if (endedOthers) bus.signal(SIGNALS.accessChanged);
      return { token, expires: toInstant(expires), caller };
    }),

    handle(closeSession, async ({ token }) => {
      if (await endSession(db, token)) bus.signal(SIGNALS.accessChanged);
      return {};
    }),
  ];
}
