import type { Usage } from '@lobbypass/contracts';
import { isNoSuchCommand, isNoSuchItem, Trap, unless } from '../routeros/errors.ts';
import type { Talk } from '../routeros/talk.ts';
import type { Row } from '../routeros/wire.ts';
import { rowsOfUser, seconds, type Logout } from './dialect.ts';

export const HOTSPOT_ACTIVE = '/ip/hotspot/active';
const HOTSPOT_COOKIES = '/ip/hotspot/cookie';

export const asDevice = (row: Row): Usage['devices'][number] => ({
  mac: row.text('calling-station-id') || row.text('mac-address') || null,
  address: row.text('user-address') || row.text('user-ip') || row.text('address') || null,
  uptimeSeconds: seconds(row, 'uptime'),
});

/** User Manager's sessions that are still running. It keeps the finished ones too. */
export const activeSessions = async (talk: Talk, menu: string, name: string): Promise<Row[]> =>
  (await rowsOfUser(talk, menu, name)).filter((row) => row.flag('active'));

/**
 * Ends a guest's connections: in the hotspot on this router, if it has one, and through User Manager's
 * `sessionMenu`, which reaches hotspots elsewhere too.
 */
export async function logOut(talk: Talk, name: string, sessionMenu?: string, formerId?: string): Promise<Logout> {
  const local = (menu: string): Promise<Row[]> => rowsOfUser(talk, menu, name).catch(unless(isNoSuchCommand, []));
  const sessionsOf = async (user?: string): Promise<Row[]> =>
    sessionMenu && user ? activeSessions(talk, sessionMenu, user) : [];
  const [cookies, active, byName, byId] = await Promise.all([
    local(HOTSPOT_COOKIES),
    local(HOTSPOT_ACTIVE),
    sessionsOf(name),
    sessionsOf(formerId),
  ]);
  const sessions = [...byName, ...byId];

  let refused: string | undefined;
  const noteRefusal = (error: unknown): void => {
    if (!(error instanceof Trap)) throw error;
    if (!isNoSuchItem(error)) refused ??= (error as Trap).message;
  };
  const removeAll = (menu: string, rows: Row[]): Promise<unknown> =>
    Promise.all(rows.map((row) => talk.remove(menu, row.text('.id')).catch(noteRefusal)));
  const localDevices = new Set(active.map((row) => row.text('mac-address').toUpperCase()));

  // Cookies first, or the device would log straight back in.
  await removeAll(HOTSPOT_COOKIES, cookies);
  await Promise.all(
    sessions.map((session) =>
      talk.run(`${sessionMenu}/close-session`, { numbers: session.text('.id') }).catch((error: unknown) => {
        const endsLocally = localDevices.has(session.text('calling-station-id').toUpperCase());
        if (!(error instanceof Trap && endsLocally)) noteRefusal(error);
      }),
    ),
  );
  await removeAll(HOTSPOT_ACTIVE, active);
  return { devices: Math.max(active.length, sessions.length), refused };
}
