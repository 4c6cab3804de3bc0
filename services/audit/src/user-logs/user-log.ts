import { EntitySchema } from '@mikro-orm/core';
import { notFound, seesSite, type Caller, type UserLog } from '@lobbypass/contracts';
import { bigNumber, toInstant, type Secrets } from '@lobbypass/runtime';

export interface StoredUserLog extends Omit<UserLog, 'created'> {
  created: number;
  /** Set where the username is also the password. `username` then holds a mask. */
  sealedUsername: string | null;
}

const optionalText = (): { type: 'string'; nullable: true } => ({ type: 'string', nullable: true });

export const UserLogEntity = new EntitySchema<StoredUserLog>({
  name: 'UserLog',
  tableName: 'audit_user_logs',
  properties: {
    id: { type: 'integer', primary: true },
    created: { type: bigNumber() },
    username: { type: 'string' },
    sealedUsername: optionalText(),
    profile: optionalText(),
    router: optionalText(),
    printer: optionalText(),
    ticket: optionalText(),
    actor: optionalText(),
    voucher: { type: bigNumber(), nullable: true },
    site: { type: bigNumber() },
  },
});

export function presentUserLog(log: StoredUserLog, { role }: Caller, secrets: Secrets): UserLog {
  const { sealedUsername, created, username, ...rest } = log;
  return {
    ...rest,
    created: toInstant(created),
    username: sealedUsername && role !== 'AUDITOR' ? secrets.unseal(sealedUsername) : username,
  };
}

export function requireVisible(log: StoredUserLog | null, id: number, caller: Caller): StoredUserLog {
  if (!log || !seesSite(caller, log.site)) throw notFound('user log', id);
  return log;
}
