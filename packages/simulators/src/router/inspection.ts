import { given } from '../given.ts';
import { logIn, removeUser, useUp } from './guests.ts';
import type { ProfileSpec } from './options.ts';
import { givePlan } from './plans.ts';
import { newUser, type User } from './records.ts';
import type { RouterState } from './state.ts';
import type { Item, Table } from './table.ts';
import { formatDuration } from './time.ts';

export interface RouterUser {
  id: string;
  name: string;
  password: string;
  comment: string;
  disabled: boolean;
  sharedUsers: number;
  /** Such as `1h30m`; empty for no limit. */
  limitUptime: string;
  /** Profile or credit names, used ones included. A hotspot user has exactly one. */
  plans: string[];
}

export interface NewUser {
  name: string;
  password: string;
  plans?: readonly string[];
  comment?: string;
  /** Default 1. A hotspot user's comes from its profile. */
  sharedUsers?: number;
  /** Put it in the hotspot's own list instead of User Manager. Default false. */
  hotspot?: boolean;
}

/** A router's contents as a test sees and changes them, the same in every dialect. */
export interface Inspection {
  users(): RouterUser[];
  hotspotUsers(): RouterUser[];
  /** Looks in User Manager, then in the hotspot's list. */
  user(name: string): RouterUser | undefined;
  /** Plans whose user is gone; `user` is the dead id. */
  orphanPlans(): { id: string; user: string; profile: string }[];
  addUser(user: NewUser): RouterUser;
  removeUser(name: string): void;
  addProfile(profile: ProfileSpec): void;
  removeProfile(name: string): void;
  /** A guest goes online. Throws the portal's message if the router would refuse. */
  logIn(name: string, device?: { mac?: string; address?: string }): void;
  /** The user's plans and uptime run out, and the guest goes offline. */
  useUp(name: string): void;
  /** Devices online under this name. */
  online(name: string): number;
  /** Each login leaves two: an HTTP cookie and a MAC cookie. */
  cookies(name: string): number;
}

export function inspect(state: RouterState): Inspection {
  const describe = (user: User, plans: string[]): RouterUser => ({
    id: user.id,
    name: user.name,
    password: user.password,
    comment: user.comment,
    disabled: user.disabled,
    sharedUsers: (user.profile ?? user).sharedUsers,
    limitUptime: user.limitUptime > 0 ? formatDuration(user.limitUptime, 'units') : '',
    plans,
  });
  const planNames = (user: User): string[] => state.plans.find(user.id).map(({ profile }) => profile.givenName);
  const managed = (user: User): RouterUser => describe(user, planNames(user));
  const local = (user: User): RouterUser => describe(user, [user.profile?.givenName ?? 'default']);

  return {
    users: () => state.users.all().map(managed),
    hotspotUsers: () => state.hotspotUsers.all().map(local),
    user: (name) => state.users.find(name).map(managed)[0] ?? state.hotspotUsers.find(name).map(local)[0],
    orphanPlans: () =>
      state.plans
        .all()
        .filter(({ userId }) => !state.users.get(userId))
        .map(({ id, userId, profile }) => ({ id, user: userId, profile: profile.givenName })),

    addUser({ plans = [], hotspot = false, ...details }) {
      const table = hotspot ? state.hotspotUsers : state.users;
      if (table.find(details.name).length > 0) throw new Error(`The router already has a user "${details.name}"`);
      const fields = newUser({ ...given(details), name: details.name });
      if (hotspot) {
        const [profile] = plans.map((name) => existing(state.hotspotProfiles, state.stored(name), 'hotspot profile'));
        return local(table.add({ ...fields, profile }));
      }
      const profiles = plans.map((name) => existing(state.profiles, state.stored(name), 'profile'));
      const user = table.add(fields);
      for (const profile of profiles) givePlan(state, user, profile);
      return managed(user);
    },
    removeUser(name) {
      const table = state.users.find(name).length > 0 ? state.users : state.hotspotUsers;
      removeUser(state, table, existing(table, name, 'user'));
    },
    addProfile: (profile) => state.addProfile(profile),
    removeProfile: (name) => state.profiles.remove(existing(state.profiles, state.stored(name), 'profile')),

    logIn: (name, device) => logIn(state, name, device),
    useUp: (name) => useUp(state, name),
    online: (name) => state.active.find(name).length,
    cookies: (name) => state.cookies.find(name).length,
  };
}

function existing<T extends Item>(table: Table<T>, name: string, kind: string): T {
  const [item] = table.find(name);
  if (!item) throw new Error(`The router has no ${kind} "${name}"`);
  return item;
}
