import { given } from '../../given.ts';
import { under, write, type Commands } from '../command.ts';
import { findGuest, logIn, logOut, VISIT } from '../guests.ts';
import { named, onEach, printable, readable, removal, type Menu } from '../menu.ts';
import type { Active, Cookie, HotspotProfile } from '../records.ts';
import type { Request } from '../request.ts';
import { Trap } from '../trap.ts';
import { sharedUsers, userCommands, type UserMenu } from './users.ts';

const SERVER = 'hotspot1';
const COOKIE_SECONDS = 3 * 86_400;
const PROFILE_ARGS = ['name', 'shared-users', 'session-timeout'];

const users: UserMenu = {
  table: (state) => state.hotspotUsers,
  key: 'name',
  args: () => ['profile', 'limit-uptime', 'comment'],
  inert: ['server', 'limit-bytes-total'],
  duplicateMessage: 'failure: already have user with this name for this server',
  fields(request, state, adding) {
    const fallback = adding ? state.hotspotProfiles.find('default')[0] : undefined;
    return {
      profile: request.args.has('profile') ? named(state.hotspotProfiles, 'profile', request, state) : fallback,
      limitUptime: request.seconds('limit-uptime'),
    };
  },
  view: (user, state) => ({
    name: user.name,
    password: user.password,
    profile: user.profile?.name ?? 'default',
    'limit-uptime': user.limitUptime > 0 ? state.duration(user.limitUptime) : undefined,
    ...user.inert,
    uptime: state.duration(user.uptime),
    // The router counts from its own side: what the guest uploads comes in.
    'bytes-in': user.upload,
    'bytes-out': user.download,
    'packets-in': Math.ceil(user.upload / 1000),
    'packets-out': Math.ceil(user.download / 1000),
    dynamic: false,
    disabled: user.disabled,
    comment: user.comment || undefined,
  }),
};

const profiles: Menu<HotspotProfile> = {
  table: (state) => state.hotspotProfiles,
  key: 'name',
  view: (profile, state) => ({
    name: profile.name,
    'session-timeout': profile.sessionTimeout > 0 ? state.duration(profile.sessionTimeout) : undefined,
    'idle-timeout': 'none',
    'keepalive-timeout': state.duration(120),
    'shared-users': sharedUsers(profile.sharedUsers),
    'add-mac-cookie': true,
    'mac-cookie-timeout': state.duration(COOKIE_SECONDS),
    'on-login': '',
  }),
};

const active: Menu<Active> = {
  table: (state) => state.active,
  key: 'user',
  view(guest, state) {
    const user = findGuest(state, guest.user)?.user;
    return {
      server: SERVER,
      user: guest.user,
      address: guest.address,
      'mac-address': guest.mac,
      'login-by': 'http-chap',
      uptime: state.duration(VISIT.uptime),
      'session-time-left': user?.limitUptime ? state.duration(Math.max(0, user.limitUptime - user.uptime)) : undefined,
      'bytes-in': VISIT.upload,
      'bytes-out': VISIT.download,
      radius: guest.session !== undefined,
    };
  },
};

const cookies: Menu<Cookie> = {
  table: (state) => state.cookies,
  key: 'user',
  view: (cookie, state) => ({
    user: cookie.user,
    domain: '',
    'mac-address': cookie.mac,
    'expires-in': state.duration(COOKIE_SECONDS),
    'mac-cookie': cookie.kind === 'mac',
  }),
};

function profileFields(request: Request): Partial<HotspotProfile> {
  return given({
    name: request.text('name'),
    givenName: request.text('name'),
    sharedUsers: request.count('shared-users'),
    sessionTimeout: request.seconds('session-timeout'),
  });
}

export const hotspot: Commands = {
  ...under(
    '/ip/hotspot',
    printable(() => [{ '.id': '*1', name: SERVER, interface: 'guests', profile: 'hsprof1', disabled: false }]),
  ),
  ...under('/ip/hotspot/profile', {
    ...printable(({ settings }) => [
      {
        '.id': '*1',
        name: 'hsprof1',
        'hotspot-address': '127.0.0.1',
        'dns-name': 'wifi.localhost',
        'login-by': settings.loginBy,
        'use-radius': settings.useRadius,
      },
    ]),
    set: write(['.id', 'numbers', 'login-by', 'use-radius'], (request, state) =>
      state.configure({ loginBy: request.text('login-by'), useRadius: request.boolean('use-radius') }),
    ),
  }),
  ...under('/ip/hotspot/user', userCommands(users)),
  ...under('/ip/hotspot/user/profile', {
    ...readable(profiles),
    add: write(PROFILE_ARGS, (request, state) => {
      const name = request.required('name');
      if (state.hotspotProfiles.find(name).length > 0) throw new Trap('failure: profile with such name already exists');
      const blank = { name, givenName: name, sharedUsers: 1, sessionTimeout: 0 };
      return { ret: state.hotspotProfiles.add({ ...blank, ...profileFields(request) }).id };
    }),
    set: onEach(profiles, PROFILE_ARGS, (profile, state, request) =>
      state.hotspotProfiles.update(profile, profileFields(request)),
    ),
    remove: removal(profiles),
  }),
  ...under('/ip/hotspot/active', {
    ...readable(active),
    remove: onEach(active, [], (guest, state) => logOut(state, guest)),
    login: {
      ...write(['user', 'password', 'ip', 'mac-address'], (request, state) => {
        const name = request.required('user');
        if (findGuest(state, name)?.user.password !== (request.text('password') ?? '')) {
          throw new Trap('invalid username or password');
        }
        logIn(state, name, { address: request.required('ip'), mac: request.text('mac-address') });
      }),
      exists: (settings) => settings.activeLogin,
    },
  }),
  ...under('/ip/hotspot/cookie', { ...readable(cookies), remove: removal(cookies) }),
};
