import type { Item } from './table.ts';

// One model serves every dialect; each dialect's menus are views of it. Durations are seconds, and 0 is no limit.

export interface Profile extends Item {
  /** As stored on the router, which may not be UTF-8. */
  name: string;
  /** As the test spelled it. */
  givenName: string;
  label: string;
  validity: number;
  starts: 'first-login' | 'assigned';
  owner: string;
}

export interface HotspotProfile extends Item {
  name: string;
  givenName: string;
  sharedUsers: number;
  sessionTimeout: number;
}

export interface User extends Item {
  name: string;
  password: string;
  comment: string;
  disabled: boolean;
  sharedUsers: number;
  limitUptime: number;
  owner: string;
  /** Only users of the local hotspot have one. */
  profile?: HotspotProfile;
  /** The plan that was switched to by command. */
  chosenPlanId?: string;
  uptime: number;
  download: number;
  upload: number;
  lastSeenAt?: number;
  /** Properties that are stored and printed but change nothing. */
  inert?: Record<string, string>;
}

export interface Plan extends Item {
  userId: string;
  profile: Profile;
  startedAt?: number;
  usedUpAt?: number;
}

export interface GuestDevice {
  mac: string;
  address: string;
}

export interface Session extends Item, GuestDevice {
  userId: string;
  owner: string;
  startedAt: number;
  endedAt?: number;
}

/** A guest who is online at the hotspot. */
export interface Active extends Item, GuestDevice {
  user: string;
  session?: Session;
}

export interface Cookie extends Item {
  user: string;
  mac: string;
  kind: 'http' | 'mac';
}

export interface Limitation extends Item {
  name: string;
  limits: Record<string, string>;
}

export interface ProfileLimitation extends Item {
  profile: string;
  limitation: string;
}

export function newUser(fields: Partial<User> & { name: string }): Omit<User, 'id'> {
  return {
    password: '',
    comment: '',
    disabled: false,
    sharedUsers: 1,
    limitUptime: 0,
    owner: 'admin',
    uptime: 0,
    download: 0,
    upload: 0,
    ...fields,
  };
}
