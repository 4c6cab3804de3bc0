import { isUnknownParameter } from '../routeros/errors.ts';
import { findByName, readProfile, type Dialect, type Setting } from './dialect.ts';
import { quoted, reviewCustomer, reviewUserManager, reviewProfileStart } from './findings.ts';
import { logOut } from './sessions.ts';
import { readCounters, ROOT, runOnUser, SESSIONS, USERS } from './tool-user-manager.ts';

const NAME_FIELDS = ['username', 'name'] as const;

/** RouterOS 5.12 to 6. Some release in between renamed `name` to `username`, so the router is asked which it takes. */
export function userManager6(setting: Setting): Dialect {
  const { talk, router, lore } = setting;
  const { customer } = router;
  const nameFields = (): readonly (typeof NAME_FIELDS)[number][] => (lore.nameField ? [lore.nameField] : NAME_FIELDS);

  const givePlan: Dialect['giveFirstPlan'] = (user, profile) =>
    runOnUser(setting, user, 'create-and-activate-profile', { customer, profile: profile.stored });

  return {
    name: 'User Manager 5 or 6',
    userMenu: USERS,
    profileExample: `/tool user-manager profile add owner=${quoted(customer)} name=1day validity=1d starts-at=logon`,
    async listProfiles() {
      return (await talk.print(`${ROOT}/profile`))
        .filter((row) => [customer, ''].includes(row.text('owner')))
        .map((row) => ({
          ...readProfile(row, router, { label: 'name-for-users', validity: 'validity' }),
          startsAtOnce: row.text('starts-at') === 'now',
        }));
    },
    async listUsernames() {
      return (await talk.print(USERS, {}, [...nameFields()])).map((row) => row.text('username') || row.text('name'));
    },
    async findUser(name) {
      return (await Promise.all(nameFields().map((field) => findByName(talk, USERS, field, name)))).find(Boolean);
    },
    async addUser({ name, password, comment, devices }) {
      const addBy = async (field: (typeof NAME_FIELDS)[number]): Promise<string> => {
        const id = await talk.add(USERS, {
          customer,
          [field]: name,
          password,
          comment,
          'shared-users': devices ?? undefined,
        });
        lore.nameField = field;
        return id;
      };
      if (lore.nameField) return addBy(lore.nameField);
      return addBy('username').catch((error: unknown) => {
        if (!isUnknownParameter(error)) throw error;
        return addBy('name');
      });
    },
    giveFirstPlan: givePlan,
    giveAnotherPlan: givePlan,
    planMark: () => Promise.resolve(undefined),
    removeUser: ({ id }) => talk.remove(USERS, id),
    logOut: (name, formerId) => logOut(talk, name, SESSIONS, formerId),
    consumption: async (user) => ({
      ...(await readCounters(setting, user)),
      usedUp: user.row.text('actual-profile') === '',
    }),
    review: async (profiles) => [
      await reviewCustomer(setting),
      reviewProfileStart(profiles, '/tool user-manager profile', 'starts-at=logon'),
      ...(await reviewUserManager(setting, profiles)),
    ],
  };
}
