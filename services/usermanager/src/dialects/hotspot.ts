import { formatDuration, listChoices } from '@lobbypass/contracts';
import { count, findByName, readProfile, rowsOfUser, seconds, type Dialect, type Setting } from './dialect.ts';
import { fine, warning } from './findings.ts';
import { asDevice, HOTSPOT_ACTIVE, logOut } from './sessions.ts';

const USERS = '/ip/hotspot/user';
const PROFILES = `${USERS}/profile`;

/** The hotspot's own user list. Its profiles hold no validity, so the one in the settings becomes `limit-uptime`. */
export function hotspot({ talk, router }: Setting): Dialect {
  return {
    name: 'Hotspot users',
    userMenu: USERS,
    profileExample: '/ip hotspot user profile add name=1day',
    async listProfiles() {
      return (await talk.print(PROFILES, {}, ['name', 'shared-users'])).map((row) => ({
        ...readProfile(row, router, {}),
        selfEnding: true,
        fixedDevices: count(row, 'shared-users') || Infinity,
      }));
    },
    listUsernames: async () => (await talk.print(USERS, {}, ['name'])).map((row) => row.text('name')),
    findUser: (name) => findByName(talk, USERS, 'name', name),
    addUser: ({ name, password, comment, profile: { stored, validitySeconds } }) =>
      talk.add(USERS, {
        name,
        password,
        comment,
        profile: stored,
        'limit-uptime': validitySeconds === null ? undefined : formatDuration(validitySeconds),
      }),
    // The add has named the profile already.
    giveFirstPlan: () => Promise.resolve(),
    async giveAnotherPlan({ id, row }, { stored, validitySeconds }) {
      const sofar = Math.max(seconds(row, 'limit-uptime'), seconds(row, 'uptime'));
      const limit = validitySeconds === null ? 0 : sofar + validitySeconds;
      await talk.run(`${USERS}/set`, { '.id': id, profile: stored, 'limit-uptime': formatDuration(limit) });
    },
    planMark: ({ row }) => Promise.resolve(`${row.text('profile')} ${row.text('limit-uptime')}`),
    removeUser: ({ id }) => talk.remove(USERS, id),
    logOut: (name) => logOut(talk, name),

    async consumption({ name, row }) {
      const [active, [profile]] = await Promise.all([
        rowsOfUser(talk, HOTSPOT_ACTIVE, name),
        talk.print(PROFILES, { name: row.bytes('profile') ?? 'default' }, ['shared-users']),
      ]);
      const limit = seconds(row, 'limit-uptime');
      const uptimeSeconds = seconds(row, 'uptime');
      return {
        usedUp: limit > 0 && uptimeSeconds >= limit,
        uptimeSeconds,
        // The router counts from its own side: what goes out is the guest's download.
        downloadBytes: count(row, 'bytes-out'),
        uploadBytes: count(row, 'bytes-in'),
        deviceLimit: (profile && count(profile, 'shared-users')) || null,
        devices: active.map(asDevice),
      };
    },

    review(profiles) {
      const endless = profiles.filter(({ validitySeconds }) => validitySeconds === null).map(({ name }) => name);
      const message = `Vouchers of these profiles never run out unless they have a check-out time: ${listChoices(endless)}. Give each a duration in the router's validity setting.`;
      return Promise.resolve([
        endless.length > 0 ? warning('validity', message, null) : fine('validity', 'Every profile has a duration.'),
      ]);
    },
  };
}
