import { EntitySchema } from '@mikro-orm/core';
import { notFound, seesSite, type Caller, type UserLog } from '@lobbypass/contracts';
import { column, toInstant, type Secrets } from '@lobbypass/runtime';

export interface StoredUserLog extends Omit<UserLog, 'created'> {
  created: number;
  /** Set where the username is also the password. `username` then holds a mask. */
  sealedUsername: string | null;
}

const { id, text, big } = column;
const nullable = true;

export const UserLogEntity = new EntitySchema<StoredUserLog>({
  name: 'UserLog',
  tableName: 'audit_user_logs',
  properties: {
    id: id(),
    created: big(),
    username: text(),
    sealedUsername: text({ nullable }),
    profile: text({ nullable }),
    router: text({ nullable }),
    printer: text({ nullable }),
    ticket: text({ nullable }),
    actor: text({ nullable }),
    voucher: big({ nullable }),
    site: big(),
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
