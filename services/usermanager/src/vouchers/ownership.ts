import { randomBytes } from 'node:crypto';
import type { Secrets } from '@lobbypass/runtime';
import type { Dialect, Logout, RouterUser } from '../dialects/dialect.ts';
import type { RouterSession } from '../routers/session.ts';
import type { IntentRow, VoucherRow } from '../storage.ts';

// A name says nothing about whose user it is: an administrator, another tool or a later guest may have it by now.

const LABEL = 'lobbypass:';

export const newMarker = (): string => randomBytes(10).toString('hex');
export const commentFor = (marker: string): string => LABEL + marker;
export const digestPassword = (secrets: Secrets, password: string): string => secrets.digest('intent', password);

/** Undefined if the comment holds no marker at all. */
function markedWith({ row }: RouterUser, marker: string): boolean | undefined {
  const comment = row.text('comment');
  return comment.includes(LABEL) ? comment.includes(commentFor(marker)) : undefined;
}

/** If someone has rewritten the comment, the id and password still tell. The router may hide the password. */
export function belongsToVoucher(secrets: Secrets, user: RouterUser, voucher: VoucherRow): boolean {
  const password = user.row.text('password');
  const samePassword = (): boolean => /^\**$/.test(password) || password === secrets.unseal(voucher.sealedPassword);
  return markedWith(user, voucher.marker) ?? (user.id === voucher.routerUserId && samePassword());
}

export const belongsToIntent = (secrets: Secrets, dialect: Dialect, user: RouterUser, intent: IntentRow): boolean =>
  markedWith(user, intent.marker) ??
  (dialect.mayLackComments === true && digestPassword(secrets, user.row.text('password')) === intent.passwordDigest);

export async function disable({ talk, dialect }: RouterSession, user: RouterUser, disabled = true): Promise<void> {
  await talk.run(`${dialect.userMenu}/set`, { '.id': user.id, disabled: disabled ? 'yes' : 'no' });
}

/** A user deleted by hand can leave its guest online, and its plans waiting for the next user of that name. */
export async function clearRemains({ dialect }: RouterSession, name: string, formerId?: string): Promise<Logout> {
  const [logout] = await Promise.all([dialect.logOut(name, formerId), dialect.removePlans?.(name)]);
  return logout;
}

/** Removes a user whom a guest may be using. Disabling comes first, so that nobody logs in between the steps. */
export async function evict(
  session: RouterSession,
  user: RouterUser,
  { isDisabled = user.row.flag('disabled') } = {},
): Promise<Logout> {
  if (!isDisabled) await disable(session, user);
  const logout = await session.dialect.logOut(user.name);
  await session.dialect.removeUser(user);
  return logout;
}
