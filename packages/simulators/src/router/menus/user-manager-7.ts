import { randomBytes } from 'node:crypto';
import { repeat, under, write, type Command, type Commands, type Row } from '../command.ts';
import { named, onEach, printable, readable, removal, select, SELECTORS, type Menu } from '../menu.ts';
import { givePlan, isUsed, planEnd, planInForce, startPlan } from '../plans.ts';
import { newUser, type Plan, type User } from '../records.ts';
import type { RouterState } from '../state.ts';
import { Category, Trap } from '../trap.ts';
import { limitationCommands, profileCommands } from './profiles.ts';
import { sessionCommands } from './sessions.ts';
import { activeSessions, sharedUsers, userColumn, userCommands, type UserMenu } from './users.ts';

const users: UserMenu = {
  table: (state) => state.users,
  key: 'name',
  args: () => ['shared-users', 'comment'],
  inert: ['group', 'caller-id', 'attributes', 'otp-secret'],
  view: (user) => ({
    name: user.name,
    password: user.password,
    'otp-secret': '',
    group: 'default',
    'shared-users': sharedUsers(user.sharedUsers),
    attributes: '',
    ...user.inert,
    disabled: user.disabled,
    comment: user.comment || undefined,
  }),
};

const plans: Menu<Plan> = {
  ...userColumn,
  table: (state) => state.plans,
  view(plan, state) {
    const end = planEnd(plan);
    const open = plan.startedAt === undefined ? 'not-yet-running' : 'unlimited';
    return {
      user: userColumn.show(plan.userId, state),
      profile: plan.profile.name,
      state: planState(plan, state),
      'end-time': end === undefined ? open : state.date(end),
    };
  },
};

function planState(plan: Plan, state: RouterState): string {
  if (isUsed(state, plan)) return 'used';
  if (plan.startedAt === undefined) return 'waiting';
  return planInForce(state, plan.userId) === plan ? 'running-active' : 'running';
}

function usage(user: User, state: RouterState): Row {
  return {
    'total-uptime': state.duration(user.uptime),
    'total-download': user.download,
    'total-upload': user.upload,
    'active-sessions': activeSessions(user, state),
  };
}

const monitor: Command = {
  kind: 'read',
  args: [...SELECTORS, 'once', 'duration'],
  run(request, state) {
    const [user, ...others] = select(users, request, state);
    if (!user || others.length > 0) throw new Trap('invalid value for argument numbers', Category.argument);
    const once = request.flag('once');
    return repeat(request, state, (section) => ({ ...usage(user, state), '.section': once ? undefined : section }));
  },
};

const addBatch = write(['number-of-users', 'profile'], (request, state) => {
  const profile = request.text('profile') && named(state.profiles, 'profile', request, state);
  const count = request.count('number-of-users') ?? 1;
  if (count > 100_000) throw new Trap('value of number-of-users out of range', Category.argument);
  for (let made = 0; made < count; made++) {
    const user = state.users.add(
      newUser({ name: randomBytes(6).toString('hex'), password: randomBytes(3).toString('hex') }),
    );
    if (profile) givePlan(state, user, profile);
  }
});

export const userManager7: Commands = {
  ...under('/user-manager', {
    ...printable(({ settings }) => [
      {
        enabled: settings.enabled,
        'authentication-port': 1812,
        'accounting-port': 1813,
        certificate: 'none',
        'use-profiles': settings.useProfiles,
      },
    ]),
    set: write(['enabled', 'use-profiles'], (request, state) =>
      state.configure({ enabled: request.boolean('enabled'), useProfiles: request.boolean('use-profiles') }),
    ),
  }),
  ...under('/user-manager/user', { ...userCommands(users), monitor, 'add-batch-users': addBatch }),
  ...under(
    '/user-manager/profile',
    profileCommands({
      startsField: 'starts-when',
      firstLogin: 'first-auth',
      assigned: 'assigned',
      unlimited: 'unlimited',
      owned: false,
    }),
  ),
  ...limitationCommands('/user-manager', ['reset-counters-interval']),
  ...under('/user-manager/user-profile', {
    ...readable(plans),
    add: write(['user', 'profile'], (request, state) => {
      const user = named(state.users, 'user', request, state);
      return { ret: givePlan(state, user, named(state.profiles, 'profile', request, state)).id };
    }),
    remove: removal(plans),
    'activate-user-profile': onEach(plans, [], (plan, state) => {
      const user = state.users.get(plan.userId);
      if (user) state.users.update(user, { chosenPlanId: plan.id });
      if (state.settings.activateStartsClock) startPlan(state, plan);
    }),
  }),
  ...under(
    '/user-manager/session',
    sessionCommands(({ address, startedAt, endedAt }, state) => ({
      'nas-ip-address': '127.0.0.1',
      'nas-port-type': 'wireless-802.11',
      'nas-port-id': 'guests',
      'user-address': address,
      started: state.date(startedAt),
      ended: endedAt === undefined ? undefined : state.date(endedAt),
      'terminate-cause': endedAt === undefined ? undefined : 'admin-reset',
      'last-accounting-packet': state.date(endedAt ?? startedAt),
    })),
  ),
};
