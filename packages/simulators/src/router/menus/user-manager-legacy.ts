import { under, write, type Commands, type Row } from '../command.ts';
import { named, namedAmong, onEach, printable, readable, select, type Menu } from '../menu.ts';
import { clearPlans, givePlan, planInForce } from '../plans.ts';
import type { Profile, User } from '../records.ts';
import type { Request } from '../request.ts';
import type { RouterState } from '../state.ts';
import { Category, Trap } from '../trap.ts';
import { limitationCommands, profileCommands } from './profiles.ts';
import { sessionCommands } from './sessions.ts';
import { activeSessions, sharedUsers, userCommands, type UserMenu } from './users.ts';

const ROOT = '/tool/user-manager';

type OwnerField = 'customer' | 'subscriber';

function owner(field: OwnerField, request: Request, state: RouterState): string {
  const customers = state.settings.customers.map((name) => ({ name }));
  return namedAmong(customers, field, request, state).name;
}

function ownerChange(field: OwnerField, request: Request, state: RouterState, adding: boolean): Partial<User> {
  return adding || request.args.has(field) ? { owner: owner(field, request, state) } : {};
}

/** The counters are absent until the first login. */
function usage(user: User, state: RouterState): Row {
  const used = {
    'uptime-used': state.duration(user.uptime),
    'download-used': user.download,
    'upload-used': user.upload,
  };
  return {
    ...(user.lastSeenAt === undefined ? {} : used),
    'last-seen': user.lastSeenAt === undefined ? 'never' : state.date(user.lastSeenAt),
    active: activeSessions(user, state) > 0,
    incomplete: false,
    disabled: user.disabled,
    comment: user.comment || undefined,
  };
}

function sharedMenus(ownerField: OwnerField): Commands {
  return {
    ...under(
      `${ROOT}/customer`,
      printable(({ settings }) =>
        settings.customers.map((login, index) => ({ '.id': `*${index + 1}`, login, disabled: false })),
      ),
    ),
    ...under(
      `${ROOT}/session`,
      sessionCommands((session, state) => ({
        [ownerField]: session.owner,
        'user-ip': session.address,
        'host-ip': '127.0.0.1',
        'from-time': state.date(session.startedAt),
        'till-time': state.date(session.endedAt ?? state.now()),
      })),
    ),
    [`${ROOT}/database/rebuild`]: write([], (_request, state) => {
      for (const session of state.sessions.all()) if (!state.users.get(session.userId)) state.sessions.remove(session);
    }),
  };
}

/** Versions 5 and 6, which differ only in what they call a user's name. */
export function userManagerWithProfiles(nameField: 'name' | 'username'): Commands {
  const users: UserMenu = {
    table: (state) => state.users,
    key: nameField,
    args: () => ['customer', 'shared-users', 'comment'],
    inert: [],
    fields: (request, state, adding) => ownerChange('customer', request, state, adding),
    view: (user, state) => ({
      customer: user.owner,
      [nameField]: user.name,
      password: user.password,
      'actual-profile': planInForce(state, user.id)?.profile.name,
      'shared-users': sharedUsers(user.sharedUsers),
      ...usage(user, state),
    }),
  };

  const activate = write(
    ({ activateById }) => ['numbers', 'customer', 'profile', ...(activateById ? ['.id'] : [])],
    (request, state) => {
      if (!state.settings.activateById && request.text('numbers')?.startsWith('*')) {
        throw new Trap(state.settings.noSuchItemMessage, Category.missing);
      }
      const customer = owner('customer', request, state);
      const offered = state.profiles.all().filter((profile) => profile.owner === customer);
      const profile = namedAmong(offered, 'profile', request, state);
      for (const user of select(users, request, state)) {
        state.users.update(user, { chosenPlanId: givePlan(state, user, profile).id });
      }
    },
  );

  return {
    ...sharedMenus('customer'),
    ...under(`${ROOT}/user`, {
      ...userCommands(users),
      'create-and-activate-profile': activate,
      'clear-profiles': onEach(users, [], (user, state) => clearPlans(state, user)),
    }),
    ...under(
      `${ROOT}/profile`,
      profileCommands({ startsField: 'starts-at', firstLogin: 'logon', assigned: 'now', owned: true }),
    ),
    ...limitationCommands(`${ROOT}/profile`, ['owner', 'group-name']),
  };
}

/** The 3.x and 4.x package. Only its `user/add` is attested, so the rest can be switched off. */
export function userManagerWithCredits(): Commands {
  const users: UserMenu = {
    table: (state) => state.users,
    key: 'name',
    args: ({ commentOnAdd, uptimeLimit }) => [
      'subscriber',
      ...(commentOnAdd ? ['comment'] : []),
      ...(uptimeLimit ? ['uptime-limit'] : []),
    ],
    inert: [],
    fields: (request, state, adding) => ({
      ...ownerChange('subscriber', request, state, adding),
      limitUptime: request.seconds('uptime-limit'),
    }),
    view: (user, state) => ({
      subscriber: user.owner,
      name: user.name,
      password: user.password,
      'uptime-limit': user.limitUptime > 0 ? state.duration(user.limitUptime) : undefined,
      'credit-count': state.plans.find(user.id).length,
      ...usage(user, state),
    }),
  };

  const credits: Menu<Profile> = {
    table: (state) => state.profiles,
    key: 'name',
    view: (credit, state) => ({
      subscriber: credit.owner,
      name: credit.name,
      time: state.duration(credit.validity),
      comment: credit.label || undefined,
    }),
  };
  const creditCommands = under(`${ROOT}/credit`, readable(credits));
  for (const command of Object.values(creditCommands)) command.exists = (settings) => settings.creditMenu;

  return {
    ...sharedMenus('subscriber'),
    ...creditCommands,
    ...under(`${ROOT}/user`, {
      ...userCommands(users),
      'add-credit': {
        ...onEach(users, ['credit'], (user, state, request) => {
          givePlan(state, user, named(state.profiles, 'credit', request, state));
        }),
        exists: (settings) => settings.addCredit,
      },
    }),
  };
}
