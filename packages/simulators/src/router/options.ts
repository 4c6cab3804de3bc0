import { given } from '../given.ts';

/** `v6` names users by `username`, `v5` by `name`; `credits` is the 3.x and 4.x package; `none` has no package. */
export type Dialect = 'v7' | 'v6' | 'v5' | 'credits' | 'none';

/** A User Manager profile, or a credit. */
export interface ProfileSpec {
  name: string;
  /** `name-for-users`, or a credit's comment. Default empty. */
  label?: string;
  /** A RouterOS duration. Default unlimited. */
  validity?: string;
  /** Default `first-login`. */
  starts?: 'first-login' | 'assigned';
  /** Default `admin`. */
  owner?: string;
}

export interface HotspotProfileSpec {
  name: string;
  /** Default 1. */
  sharedUsers?: number;
  /** A RouterOS duration. Default none. */
  sessionTimeout?: string;
}

const defaults = {
  dialect: 'v7' as Dialect,
  user: 'admin',
  password: 'router-secret',
  login: 'plain' as 'plain' | 'challenge',
  /** The API user may print but not write. */
  readOnly: false,
  /** Connections beyond this are closed unanswered. */
  maxConnections: 20,
  identity: 'Lobby',

  profiles: [
    { name: '1hour', validity: '1h' },
    { name: '1day', validity: '1d' },
  ] as readonly ProfileSpec[],
  hotspotProfiles: ['default', '1hour', '1day'] as readonly (string | HotspotProfileSpec)[],
  customers: ['admin'] as readonly string[],
  /** The character set in which profile names and labels are stored, such as `win1252`. */
  nameEncoding: 'utf8',

  /** User Manager's `enabled`. */
  enabled: true,
  useProfiles: true,
  /** `/radius/incoming accept`; without it `close-session` traps. */
  acceptsDisconnects: true,
  loginBy: 'http-chap,cookie',
  useRadius: true,
  clockOffsetMs: 0,
  /** An IANA name. */
  timeZone: 'UTC',

  tagPosition: 'first' as 'first' | 'last',
  missingMenuTraps: 2 as 1 | 2,
  byteByByte: false,
  /** The answer to the `#` that some clients send to keep a connection alive. */
  hashReply: 'trap' as 'trap' | 'done' | 'silence',
  notLoggedIn: 'trap' as 'trap' | 'fatal',
  noSuchItemMessage: 'no such item',
  /** A unique prefix selects a profile, customer or user. */
  prefixMatching: true,
  /** A digit-only `numbers` is a row position, not a name. */
  digitsAsPosition: false,
  /** When off, names that differ only in case are duplicates. */
  caseSensitive: true,
  /** Removing a user also removes its plans and sessions and logs the guest out. */
  cascade: false,
  /** `create-and-activate-profile` takes an id as well as a name. */
  activateById: true,
  /** `activate-user-profile` starts the clock of a plan that waits for the first login. */
  activateStartsClock: true,
  /** `/ip/hotspot/active/login` exists. */
  activeLogin: true,

  /** Credits: `/tool/user-manager/credit/print` exists. */
  creditMenu: true,
  /** Credits: `/tool/user-manager/user/add-credit` exists. */
  addCredit: true,
  /** Credits: a user takes `comment`. */
  commentOnAdd: true,
  /** Credits: a user takes `uptime-limit`. */
  uptimeLimit: true,

  /** Whether `/system/reboot` is answered before the connection dies. */
  reboot: 'hang-up' as 'hang-up' | 'reply',
  /** How long connections are refused after it. */
  rebootMs: 1000,
  /** When off, `/ping` without `count` stops after four rows. */
  endlessPing: true,
  /** Time between the rows of `/ping` and of a monitor. */
  streamIntervalMs: 1000,
  /** Rows in `/log/print`. */
  logRows: 3,
  /** Router time that each command takes, one at a time across all connections. */
  workMs: 0,
  /** How many sentences `commands` keeps; 0 switches it off. */
  commandLog: Infinity,
};

/** Options whose default follows the dialect. */
interface Generation {
  version: string;
  /** When `!empty` is sent. Default `prints` on v7, else `never`. */
  emptyReply: 'never' | 'prints' | 'always';
  /** `2026-12-19` or `dec/19/2026`. Default `iso` on v7, else `legacy`. */
  dateStyle: 'iso' | 'legacy';
  /** `1d2h3m4s` or `1d02:03:04`. Default `clock` on credits, else `units`. */
  durationStyle: 'units' | 'clock';
  /** The trap for a User Manager name that is taken. */
  duplicateMessage: string;
}

const modern: Generation = {
  version: '7.20.2',
  emptyReply: 'prints',
  dateStyle: 'iso',
  durationStyle: 'units',
  duplicateMessage: 'failure: username already exists',
};
const older: Generation = {
  version: '6.49.1',
  emptyReply: 'never',
  dateStyle: 'legacy',
  durationStyle: 'units',
  duplicateMessage: 'failure: such username already exists',
};
const generations: Record<Dialect, Generation> = {
  v7: modern,
  none: modern,
  v6: older,
  v5: { ...older, version: '5.26' },
  credits: { ...older, version: '4.17', durationStyle: 'clock' },
};

export type Settings = typeof defaults & Generation;

export interface RouterOptions extends Partial<Settings> {
  /** Default: a free one. */
  port?: number;
  /** `anonymous` is api-ssl without a certificate. Default: plain TCP. */
  tls?: 'anonymous' | { key: string | Buffer; cert: string | Buffer };
}

export function settle(options: Partial<Settings>): Settings {
  return { ...defaults, ...generations[options.dialect ?? defaults.dialect], ...given(options) };
}
