import { LockMode } from '@mikro-orm/core';
import {
  invalid,
  isRefusal,
  parseInput,
  sites,
  UserLogFields,
  userLogs,
  type Call,
  type UserLog,
} from '@lobbypass/contracts';
import { handle, type Bus, type Database, type Handler, type Secrets, type Transaction } from '@lobbypass/runtime';
import { toEpochMs } from '../time.ts';
import { presentUserLog, requireVisible, UserLogEntity, type StoredUserLog } from './user-log.ts';

const FIELDS = UserLogFields.keyof().options;
/** Beyond these an instant has no four-digit year in UTC. */
const EARLIEST = Date.parse('0000-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');

function parseCreated(text: string): number {
  const created = toEpochMs(text);
  if (created >= EARLIEST && created <= LATEST) return created;
  throw invalid({ property: 'created', message: 'must be in the years 0 to 9999' });
}

/** Names the log by its numbers, since its username may be a password. */
function announce(
  tx: Transaction,
  call: Call,
  verb: 'created' | 'updated' | 'deleted',
  { id, voucher, site }: StoredUserLog,
  fields: string[],
): void {
  const name = voucher === null ? String(id) : `${id} (voucher ${voucher})`;
  tx.announce(call, `userLog.${verb}`, site, { id, name, fields });
}

export function editHandlers(db: Database, secrets: Secrets, bus: Bus): Handler[] {
  async function requireSite(id: number, call: Call): Promise<number> {
    try {
      return (await bus.ask(sites.get, { id }, call)).id;
    } catch (error) {
      throw isRefusal(error, 'not-found') ? invalid({ property: 'site', message: 'does not exist' }) : error;
    }
  }

  async function defaultSite(call: Call): Promise<number> {
    const own = call.caller.sites;
    const paging = { page: 0, size: 1, sort: [] };
    const [site, another] = own ?? (await bus.ask(sites.list, { paging, filter: {} }, call)).items.map(({ id }) => id);
    if (site !== undefined && another === undefined) return site;
    throw invalid({ property: 'site', message: 'is required, since you have more than one' });
  }

  const lock = async (tx: Transaction, id: number, { caller }: Call): Promise<StoredUserLog> =>
    requireVisible(await tx.em.findOne(UserLogEntity, id, { lockMode: LockMode.PESSIMISTIC_WRITE }), id, caller);

  /** `edit` turns the item as it stands, under its lock, into the fields to store. */
  async function update(
    id: number,
    site: number | undefined,
    call: Call,
    edit: (current: UserLog) => UserLogFields,
  ): Promise<UserLog> {
    // A log outlives its site, so only a move needs one that exists.
    const stored = requireVisible(await db.em.findOne(UserLogEntity, id), id, call.caller);
    const movesTo = site === undefined || site === stored.site ? undefined : await requireSite(site, call);

    return db.transaction(async (tx) => {
      const log = await lock(tx, id, call);
      const before = presentUserLog(log, call.caller, secrets);
      const { created, username, ...fields } = edit(before);
      Object.assign(log, fields, { site: movesTo ?? log.site });
      if (created !== undefined) log.created = parseCreated(created);
      if (username !== before.username) {
        if (log.sealedUsername) log.sealedUsername = secrets.seal(username);
        else log.username = username;
      }

      const after = presentUserLog(log, call.caller, secrets);
      const changed = FIELDS.filter((field) => before[field] !== after[field]);
      if (changed.length > 0) announce(tx, call, 'updated', log, changed);
      // The site that loses the log must hear of it too.
      if (after.site !== before.site) announce(tx, call, 'updated', { ...log, site: before.site }, changed);
      return after;
    });
  }

  const create = handle(userLogs.create, async (fields, call) => {
    const created = fields.created === undefined ? Date.now() : parseCreated(fields.created);
    const site = await (fields.site === undefined ? defaultSite(call) : requireSite(fields.site, call));
    return db.transaction(async (tx) => {
      const log = tx.em.create(UserLogEntity, { ...fields, created, site, voucher: null, sealedUsername: null });
      await tx.em.flush();
      const filledIn = FIELDS.filter((field) => log[field] !== null);
      announce(tx, call, 'created', log, filledIn);
      return presentUserLog(log, call.caller, secrets);
    });
  });

  const replace = handle(userLogs.replace, ({ id, fields }, call) => update(id, fields.site, call, () => fields));

  const patch = handle(userLogs.patch, ({ id, changes }, call) => {
    const { site } = parseInput(UserLogFields.pick({ site: true }), changes);
    return update(id, site, call, (current) => parseInput(UserLogFields, { ...current, ...changes }));
  });

  const remove = handle(userLogs.remove, ({ id }, call) =>
    db.transaction(async (tx) => {
      const log = await lock(tx, id, call);
      tx.em.remove(log);
      announce(tx, call, 'deleted', log, []);
      return {};
    }),
  );

  return [create, replace, patch, remove];
}
