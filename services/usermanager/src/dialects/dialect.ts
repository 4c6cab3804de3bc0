import { parseDuration, type Finding, type Profile, type RouterAccess, type Usage } from '@lobbypass/contracts';
import type { Talk } from '../routeros/talk.ts';
import type { Row, Word } from '../routeros/wire.ts';

export interface RouterProfile extends Profile {
  /** The name as the router stores it. */
  stored: Word;
  /** The router ends the plan by itself. If not, a validity from the settings is ours to enforce. */
  selfEnding: boolean;
  /** Its clock runs from the moment it is given, not from the first login. */
  startsAtOnce: boolean;
  /** Set where users cannot have a number of devices of their own. */
  fixedDevices?: number;
}

export interface RouterUser {
  id: string;
  name: string;
  row: Row;
}

export interface NewUser {
  name: string;
  password: string;
  comment: string;
  devices: number | null;
  profile: RouterProfile;
}

export interface Consumption extends Omit<Usage, 'status'> {
  usedUp: boolean;
}

export interface Logout {
  devices: number;
  /** The router's words, if someone may still be online. */
  refused?: string;
}

/** What one generation of RouterOS calls the things that a voucher needs. */
export interface Dialect {
  readonly name: string;
  /** Where users are, for the commands that all generations share. */
  readonly userMenu: string;
  /** What to type to make a first profile. */
  readonly profileExample: string;
  /** Users may have no comment here, so ours cannot always be told by it. */
  readonly mayLackComments?: boolean;

  listProfiles(): Promise<RouterProfile[]>;
  listUsernames(): Promise<string[]>;
  findUser(name: string): Promise<RouterUser | undefined>;
  /** Resolves with the user's id. A name that is taken traps. */
  addUser(user: NewUser): Promise<string>;
  giveFirstPlan(user: { id: string; name: string }, profile: RouterProfile): Promise<void>;
  giveAnotherPlan(user: RouterUser, profile: RouterProfile): Promise<void>;
  /** Text that changes when the user is given a plan. Undefined where the router does not show that. */
  planMark(user: RouterUser): Promise<string | undefined>;
  /** With its plans. */
  removeUser(user: RouterUser): Promise<void>;
  /** Plans that outlived a user of this name, where the router keeps them apart from users. */
  removePlans?: (name: string) => Promise<void>;
  /** `formerId` is that of a user who is gone: its sessions may show the id in place of the name. */
  logOut(name: string, formerId?: string): Promise<Logout>;
  consumption(user: RouterUser): Promise<Consumption>;
  /** The router check's findings that belong to this generation. */
  review(profiles: RouterProfile[]): Promise<Finding[]>;
}

/** What has been learnt about a router. It lasts as long as the connection, which an upgrade ends. */
export interface Lore {
  generation?: 'v7' | 'profiles' | 'credits';
  nameField?: 'name' | 'username';
  lacksComments?: boolean;
  lacksAddCredit?: boolean;
  profiles: Partial<Record<RouterAccess['backend'], RouterProfile[]>>;
}

export interface Setting {
  talk: Talk;
  router: Pick<RouterAccess, 'customer' | 'validity' | 'backend'>;
  lore: Lore;
}

export const seconds = (row: Row, name: string): number => parseDuration(row.text(name)) ?? 0;
export const count = (row: Row, name: string): number => (/^\d+$/.test(row.text(name)) ? Number(row.text(name)) : 0);

export const configuredValidity = ({ validity }: Setting['router'], profile: string): number | null =>
  Object.hasOwn(validity, profile) ? (parseDuration(validity[profile] ?? '') ?? null) : null;

export function readProfile(
  row: Row,
  router: Setting['router'],
  columns: { label?: string; validity?: string },
): RouterProfile {
  const name = row.text('name').normalize('NFC');
  const own = columns.validity ? seconds(row, columns.validity) : 0;
  return {
    name,
    // A copy, since the row's bytes are a view of a whole chunk from the socket.
    stored: Buffer.from(row.bytes('name') ?? ''),
    label: (columns.label && row.text(columns.label)) || name,
    validitySeconds: own || configuredValidity(router, name),
    selfEnding: own > 0,
    startsAtOnce: false,
  };
}

/** The router's own match is checked, since a query on a column that it lacks may be ignored. */
export async function findByName(
  talk: Talk,
  menu: string,
  field: string,
  name: string,
): Promise<RouterUser | undefined> {
  const row = (await talk.print(menu, { [field]: name })).find((found) => found.text(field) === name);
  return row && { id: row.text('.id'), name, row };
}

/** The rows of `menu` that belong to the user `name`. */
export const rowsOfUser = async (talk: Talk, menu: string, name: string): Promise<Row[]> =>
  (await talk.print(menu, { user: name })).filter((row) => row.text('user') === name);
