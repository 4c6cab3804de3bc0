import { scryptSync } from 'node:crypto';
import { onTestFinished, vi } from 'vitest';
import { anAccount } from '../settings.fixture.ts';

export const basic = (fields = {}) => ({ kind: 'password', name: 'ana', password: anAccount().password, ...fields });
export const builtIn = (correct: boolean, stamp = 'first') => ({ kind: 'built-in', correct, stamp });
export const session = ({ token }, stamp = 'first') => ({ kind: 'session', token, stamp });

/** Moves the date on, and leaves it running. Timers are not touched. */
export function skipAhead(ms: number) {
  const now = Date.now() + ms;
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
  vi.setSystemTime(now);
  onTestFinished(() => void vi.useRealTimers());
}

export function cheapHash(password: string) {
  const salt = Buffer.from('salt');
  return `scrypt$16$8$1$${salt.toString('base64url')}$${scryptSync(password, salt, 32, { N: 16 }).toString('base64url')}`;
}

/** An account whose password is quick to check, so that a burst meets no deadline on a busy machine. */
export async function addQuickAccount({ accounts, db }) {
  const { id } = await accounts.create(anAccount());
  await db
    .table('accounts')
    .where({ id })
    .update({ password_hash: cheapHash(anAccount().password) });
}
