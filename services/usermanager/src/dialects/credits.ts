import { formatDuration } from '@lobbypass/contracts';
import { isNoSuchCommand, isUnknownParameter, Trap, unless } from '../routeros/errors.ts';
import {
  configuredValidity,
  findByName,
  readProfile,
  seconds,
  type Dialect,
  type RouterProfile,
  type Setting,
} from './dialect.ts';
import { quoted, reviewCustomer, reviewUserManager } from './findings.ts';
import { logOut } from './sessions.ts';
import { readCounters, ROOT, runOnUser, SESSIONS, USERS } from './tool-user-manager.ts';

/**
 * User Manager 3 and 4.17, which sell credits. Only `user/add` is documented, so each other sentence is a guess with
 * a way round it: credits from the `validity` setting, users without a comment, and time as an `uptime-limit`.
 */
export function credits(setting: Setting): Dialect {
  const { talk, router, lore } = setting;

  async function giveCredit(
    user: { id: string; name: string },
    credit: RouterProfile,
    fromSeconds: number,
  ): Promise<void> {
    if (!lore.lacksAddCredit) {
      try {
        return await runOnUser(setting, user, 'add-credit', { credit: credit.stored });
      } catch (error) {
        if (!isNoSuchCommand(error) && !isUnknownParameter(error)) throw error;
        lore.lacksAddCredit = true;
      }
    }
    if (credit.validitySeconds === null) {
      throw new Trap(
        `the credit ${credit.name} cannot be assigned and holds no time; give it one in the router's validity setting`,
      );
    }
    await talk.run(`${USERS}/set`, {
      '.id': user.id,
      'uptime-limit': formatDuration(fromSeconds + credit.validitySeconds),
    });
  }

  const fromSettings = (): RouterProfile[] =>
    Object.keys(router.validity).map((name) => ({
      name,
      stored: name,
      label: name,
      validitySeconds: configuredValidity(router, name),
      selfEnding: true,
      startsAtOnce: false,
    }));

  return {
    name: 'User Manager 3 or 4',
    userMenu: USERS,
    profileExample: `/tool user-manager credit add subscriber=${quoted(router.customer)} name=1day time=1d`,
    mayLackComments: true,
    async listProfiles() {
      const rows = await talk.print(`${ROOT}/credit`).catch(unless(isNoSuchCommand, undefined));
      const listed = rows
        ?.filter((row) => [router.customer, ''].includes(row.text('subscriber')))
        .map((row) => readProfile(row, router, { label: 'comment', validity: 'time' }));
      return (listed ?? fromSettings()).map((credit) => ({ ...credit, selfEnding: true, fixedDevices: 1 }));
    },
    listUsernames: async () => (await talk.print(USERS, {}, ['name'])).map((row) => row.text('name')),
    findUser: (name) => findByName(talk, USERS, 'name', name),
    async addUser({ name, password, comment }) {
      const user = { subscriber: router.customer, name, password };
      if (lore.lacksComments) return talk.add(USERS, user);
      return talk.add(USERS, { ...user, comment }).catch((error: unknown) => {
        if (!isUnknownParameter(error)) throw error;
        lore.lacksComments = true;
        return talk.add(USERS, user);
      });
    },
    giveFirstPlan: (user, credit) => giveCredit(user, credit, 0),
    giveAnotherPlan: (user, credit) =>
      giveCredit(user, credit, Math.max(seconds(user.row, 'uptime-limit'), seconds(user.row, 'uptime-used'))),
    planMark: ({ row }) => Promise.resolve(row.text('uptime-limit') || undefined),
    removeUser: ({ id }) => talk.remove(USERS, id),
    logOut: (name, formerId) => logOut(talk, name, SESSIONS, formerId),
    async consumption(user) {
      const counters = await readCounters(setting, user);
      const limit = seconds(user.row, 'uptime-limit');
      return { ...counters, usedUp: limit > 0 && counters.uptimeSeconds >= limit };
    },
    review: async (profiles) => [await reviewCustomer(setting), ...(await reviewUserManager(setting, profiles))],
  };
}
