import { count, seconds, type Consumption, type RouterUser, type Setting } from './dialect.ts';
import { activeSessions, asDevice } from './sessions.ts';

// What the generations before RouterOS 7 have in common.

export const ROOT = '/tool/user-manager';
export const USERS = `${ROOT}/user`;
export const SESSIONS = `${ROOT}/session`;

/** Names are the attested way to select a user here, unless they could be read as a row number, an id or a list. */
export const selector = ({ id, name }: { id: string; name: string }): string => (/^\d+$|^\*|,/.test(name) ? id : name);

export async function readCounters({ talk }: Setting, { name, row }: RouterUser): Promise<Omit<Consumption, 'usedUp'>> {
  return {
    uptimeSeconds: seconds(row, 'uptime-used'),
    downloadBytes: count(row, 'download-used'),
    uploadBytes: count(row, 'upload-used'),
    deviceLimit: count(row, 'shared-users') || null,
    devices: (await activeSessions(talk, SESSIONS, name)).map(asDevice),
  };
}
