import { isNoSuchItem, Trap } from '../routeros/errors.ts';
import type { Arguments } from '../routeros/talk.ts';
import { count, seconds, type Consumption, type RouterUser, type Setting } from './dialect.ts';
import { activeSessions, asDevice } from './sessions.ts';

// What the generations before RouterOS 7 have in common.

export const ROOT = '/tool/user-manager';
export const USERS = `${ROOT}/user`;
export const SESSIONS = `${ROOT}/session`;

/**
 * Runs a command on one user. Names are the attested way to select it, but one that could be read as a row number, an
 * id or a list goes by its id. If the router takes no id, a number that is beyond the last row is safe after all.
 */
export async function runOnUser(
  { talk }: Setting,
  { id, name }: { id: string; name: string },
  command: string,
  values: Arguments,
): Promise<void> {
  const run = (numbers: string): Promise<unknown> => talk.run(`${USERS}/${command}`, { ...values, numbers });
  if (!/^\d+$|^\*|,/.test(name)) return void (await run(name));
  await run(id).catch(async (error: unknown) => {
    if (!isNoSuchItem(error)) throw error;
    const rows = (await talk.run(`${USERS}/print`, { 'count-only': '' })).done.text('ret');
    if (rows !== '' && Number(name) >= Number(rows)) return run(name);
    throw new Trap('it could take this username for a row number; put a letter in front of it');
  });
}

export async function readCounters({ talk }: Setting, { name, row }: RouterUser): Promise<Omit<Consumption, 'usedUp'>> {
  return {
    uptimeSeconds: seconds(row, 'uptime-used'),
    downloadBytes: count(row, 'download-used'),
    uploadBytes: count(row, 'upload-used'),
    deviceLimit: count(row, 'shared-users') || null,
    devices: (await activeSessions(talk, SESSIONS, name)).map(asDevice),
  };
}
