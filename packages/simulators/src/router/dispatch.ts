import type { Command, Commands } from './command.ts';
import { hotspot } from './menus/hotspot.ts';
import { system } from './menus/system.ts';
import { userManager7 } from './menus/user-manager-7.ts';
import { userManagerWithCredits, userManagerWithProfiles } from './menus/user-manager-legacy.ts';
import type { Dialect, Settings } from './options.ts';
import type { Request } from './request.ts';
import { Category, Trap } from './trap.ts';

const withBase = (commands: Commands): Map<string, Command> =>
  new Map(Object.entries({ ...system, ...hotspot, ...commands }));

/** Shared by all routers, which keeps a thousand of them cheap. */
const trees: Record<Dialect, Map<string, Command>> = {
  v7: withBase(userManager7),
  v6: withBase(userManagerWithProfiles('username')),
  v5: withBase(userManagerWithProfiles('name')),
  credits: withBase(userManagerWithCredits()),
  none: withBase({}),
};

export function findCommand(path: string, settings: Settings): Command | undefined {
  const command = trees[settings.dialect].get(path);
  return command?.exists?.(settings) === false ? undefined : command;
}

/** A missing verb is one trap; a missing menu may be two. */
export function unknownCommandTraps(path: string, settings: Settings): Trap[] {
  const known = [...trees[settings.dialect].keys()].filter((other) => findCommand(other, settings));
  const menus = path.split('/').slice(1, -1);
  const missing = menus.find((_menu, depth) => {
    const prefix = `/${menus.slice(0, depth + 1).join('/')}/`;
    return !known.some((other) => other.startsWith(prefix));
  });
  if (missing === undefined) return [new Trap('no such command', Category.missing)];
  const traps = [
    new Trap(`no such command or directory (${missing})`, Category.missing),
    new Trap('no such command prefix'),
  ];
  return traps.slice(-settings.missingMenuTraps);
}

/** Traps unless the API user may run the command and it knows every word of the request. */
export function admit(command: Command, request: Request, settings: Settings): void {
  const allowed = typeof command.args === 'function' ? command.args(settings) : command.args;
  const unknown =
    [...request.args.keys()].find((name) => !allowed.includes(name)) ??
    request.strays[0] ??
    (command.kind === 'print' ? undefined : request.queries[0]);
  if (unknown !== undefined) {
    throw new Trap(parseInt(settings.version, 10) >= 7 ? `unknown parameter ${unknown}` : 'unknown parameter');
  }
  if (command.kind === 'write' && settings.readOnly) throw new Trap('not enough permissions (9)');
}
