import { given } from '../../given.ts';
import { write, type Commands } from '../command.ts';
import { removeUser } from '../guests.ts';
import { onEach, readable, select, SELECTORS, type Menu } from '../menu.ts';
import type { Settings } from '../options.ts';
import { newUser, type User } from '../records.ts';
import type { Request } from '../request.ts';
import type { RouterState } from '../state.ts';
import { Trap } from '../trap.ts';

/** What sets one list of users apart from the others. */
export interface UserMenu extends Menu<User> {
  /** Arguments of `add` and `set`, besides the name, `password` and `disabled`. */
  args(settings: Settings): readonly string[];
  /** Arguments that are only stored. */
  inert: readonly string[];
  /** Reads the arguments that only this list has. */
  fields?(request: Request, state: RouterState, adding: boolean): Partial<User>;
  duplicateMessage?: string;
}

/** The commands that every list of users has, in any dialect. */
export function userCommands(menu: UserMenu): Commands {
  const args = (settings: Settings): string[] => [
    menu.key,
    'password',
    'disabled',
    ...menu.inert,
    ...menu.args(settings),
  ];

  const read = (request: Request, state: RouterState, user?: User): Partial<User> => {
    const fields = given({
      name: request.text(menu.key),
      password: request.text('password'),
      comment: request.text('comment'),
      disabled: request.boolean('disabled'),
      sharedUsers: request.count('shared-users'),
      inert: { ...user?.inert, ...request.pick(menu.inert) },
      ...menu.fields?.(request, state, !user),
    });
    if (fields.name !== undefined) {
      const table = menu.table(state);
      const taken = state.settings.caseSensitive ? table.find(fields.name) : table.findIgnoringCase(fields.name);
      if (taken.some((other) => other !== user)) {
        throw new Trap(menu.duplicateMessage ?? state.settings.duplicateMessage);
      }
    }
    return fields;
  };

  return {
    ...readable(menu),
    add: write(args, (request, state) => {
      const fields = read(request, state);
      return { ret: menu.table(state).add(newUser({ ...fields, name: request.required(menu.key) })).id };
    }),
    set: write(
      (settings) => [...SELECTORS, ...args(settings)],
      (request, state) => {
        for (const user of select(menu, request, state)) menu.table(state).update(user, read(request, state, user));
      },
    ),
    enable: onEach(menu, [], (user, state) => menu.table(state).update(user, { disabled: false })),
    disable: onEach(menu, [], (user, state) => menu.table(state).update(user, { disabled: true })),
    remove: onEach(menu, [], (user, state) => removeUser(state, menu.table(state), user)),
  };
}

export function sharedUsers(count: number): string {
  return count === Infinity ? 'unlimited' : String(count);
}

/** The `user` column of plans and sessions, which shows a dead id once the user is gone. */
export const userColumn = {
  key: 'user',
  keyFor: (name: string, state: RouterState): string => state.users.find(name)[0]?.id ?? name,
  show: (userId: string, state: RouterState): string => state.users.get(userId)?.name ?? userId,
};

export function activeSessions(user: User, state: RouterState): number {
  return state.sessions.find(user.id).filter((session) => session.endedAt === undefined).length;
}
