import type { ObjectQuery } from '@mikro-orm/core';
import { readUserLogs, userLogs, type Caller, type UserLogFilter } from '@lobbypass/contracts';
import {
  findPage,
  given,
  handle,
  requireSortable,
  withinSites,
  type Database,
  type Handler,
  type Secrets,
} from '@lobbypass/runtime';
import { presentUserLog, requireVisible, UserLogEntity, type StoredUserLog } from './user-log.ts';

function matching(caller: Caller, { site, from, to }: UserLogFilter): ObjectQuery<StoredUserLog> {
  const [$gte, $lt] = [from, to].map((instant) => (instant === undefined ? undefined : Date.parse(instant)));
  return { ...withinSites(caller, site), ...((from ?? to) && { created: given({ $gte, $lt }) }) };
}

export function readHandlers(db: Database, secrets: Secrets): Handler[] {
  /** Without these bounds, MySQL looks for a day's first page by walking all ids from the oldest. */
  async function idsWithin({ from, to }: UserLogFilter): Promise<ObjectQuery<StoredUserLog>> {
    if (db.kind !== 'mysql' || from === undefined || to === undefined) return {};
    const bounds = await db
      .table<StoredUserLog>('user_logs')
      .whereBetween('created', [Date.parse(from), Date.parse(to)])
      .min({ lowest: 'id' })
      .max({ highest: 'id' })
      .first<{ lowest: number | null; highest: number | null }>();
    return { id: { $gte: bounds.lowest ?? 0, $lte: bounds.highest ?? 0 } };
  }

  const list = handle(userLogs.list, async ({ paging, filter }, { caller }) => {
    requireSortable(paging, userLogs.sortable);
    const where = { ...matching(caller, filter), ...(await idsWithin(filter)) };
    return findPage(db.em, UserLogEntity, where, paging, (log) => presentUserLog(log, caller, secrets));
  });

  const get = handle(userLogs.get, async ({ id }, { caller }) =>
    presentUserLog(requireVisible(await db.em.findOne(UserLogEntity, id), id, caller), caller, secrets),
  );

  const read = handle(
    readUserLogs,
    async ({ filter, after, limit }, { caller }) => {
      // The last entry becomes the start of the range, so that the index is entered there and not at `from`.
      const resumes = after && (filter.from === undefined || Date.parse(after.created) >= Date.parse(filter.from));
      const where = resumes
        ? {
            ...matching(caller, { ...filter, from: after.created }),
            $or: [{ created: { $gt: Date.parse(after.created) } }, { id: { $gt: after.id } }],
          }
        : matching(caller, filter);
      const logs = await db.em.find(UserLogEntity, where, {
        orderBy: { created: 'asc', id: 'asc' },
        limit,
        disableIdentityMap: true,
      });
      return logs.map((log) => presentUserLog(log, caller, secrets));
    },
    { quiet: true },
  );

  return [list, get, read];
}
