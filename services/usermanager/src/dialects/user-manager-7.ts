import type { Finding } from '@lobbypass/contracts';
import { count, findByName, readProfile, rowsOfUser, seconds, type Dialect, type Setting } from './dialect.ts';
import { fault, fine, reviewUserManager, reviewProfileStart } from './findings.ts';
import { activeSessions, asDevice, logOut } from './sessions.ts';

const ROOT = '/user-manager';
const USERS = `${ROOT}/user`;
const PLANS = `${ROOT}/user-profile`;
const SESSIONS = `${ROOT}/session`;

export function userManager7(setting: Setting): Dialect {
  const { talk, router } = setting;
  const givePlan: Dialect['giveFirstPlan'] = async ({ name }, profile) => {
    await talk.add(PLANS, { user: name, profile: profile.stored });
  };

  async function removePlans(name: string): Promise<void> {
    const plans = await rowsOfUser(talk, PLANS, name);
    await Promise.all(plans.map((plan) => talk.remove(PLANS, plan.text('.id'))));
  }

  async function reviewSwitches(): Promise<Finding[]> {
    const [switches] = await talk.print(ROOT);
    return [
      switches?.flag('enabled')
        ? fine('enabled', 'User Manager is switched on.')
        : fault('enabled', 'User Manager is switched off, so no voucher can log in.', '/user-manager set enabled=yes'),
      switches?.flag('use-profiles')
        ? fine('use-profiles', 'User Manager applies profiles.')
        : fault(
            'use-profiles',
            'use-profiles is off, so vouchers never run out.',
            '/user-manager set use-profiles=yes',
          ),
    ];
  }

  return {
    name: 'User Manager 7',
    userMenu: USERS,
    profileExample: '/user-manager profile add name=1day validity=1d starts-when=first-auth',
    async listProfiles() {
      return (await talk.print(`${ROOT}/profile`)).map((row) => ({
        ...readProfile(row, router, { label: 'name-for-users', validity: 'validity' }),
        startsAtOnce: row.text('starts-when') === 'assigned',
      }));
    },
    listUsernames: async () => (await talk.print(USERS, {}, ['name'])).map((row) => row.text('name')),
    findUser: (name) => findByName(talk, USERS, 'name', name),
    addUser: ({ name, password, comment, devices }) =>
      talk.add(USERS, { name, password, comment, 'shared-users': devices ?? undefined }),
    giveFirstPlan: givePlan,
    giveAnotherPlan: givePlan,
    planMark: async ({ name }) => (await rowsOfUser(talk, PLANS, name)).map((plan) => plan.text('.id')).join(),

    // Removal does not cascade, and once the user is gone its plans can no longer be found by name.
    async removeUser({ id, name }) {
      await removePlans(name);
      await talk.remove(USERS, id);
    },
    removePlans,
    logOut: (name, formerId) => logOut(talk, name, SESSIONS, formerId),

    async consumption({ id, name, row }) {
      const [monitor, plans, sessions] = await Promise.all([
        talk.run(`${USERS}/monitor`, { numbers: id, once: '' }),
        rowsOfUser(talk, PLANS, name),
        activeSessions(talk, SESSIONS, name),
      ]);
      const totals = monitor.rows[0] ?? monitor.done;
      return {
        usedUp: plans.every((plan) => plan.text('state') === 'used'),
        uptimeSeconds: seconds(totals, 'total-uptime'),
        downloadBytes: count(totals, 'total-download'),
        uploadBytes: count(totals, 'total-upload'),
        deviceLimit: count(row, 'shared-users') || null,
        devices: sessions.map(asDevice),
      };
    },

    review: async (profiles) => [
      ...(await reviewSwitches()),
      reviewProfileStart(profiles, '/user-manager profile', 'starts-when=first-auth'),
      ...(await reviewUserManager(setting, profiles)),
    ],
  };
}
