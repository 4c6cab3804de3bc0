import { formatDuration, type Finding, type RouterAccess } from '@lobbypass/contracts';
import { DateTime, FixedOffsetZone } from 'luxon';
import type { RouterProfile } from '../dialects/dialect.ts';
import { fault, fine, quoted, warning } from '../dialects/findings.ts';
import { isNotPermitted, LinkError, Trap, unless } from '../routeros/errors.ts';
import type { Row } from '../routeros/wire.ts';
import type { RouterSession } from './session.ts';

// The findings of the router check that hold for every generation.

const MAX_CLOCK_ERROR_SECONDS = 300;

/** What the router will not show is not judged. */
const look = ({ talk }: RouterSession, menu: string): Promise<Row[]> =>
  talk.print(menu).catch(unless((error) => error instanceof Trap, []));

/** The router's clock in epoch milliseconds, from either style of date; undefined if it cannot be read. */
export function readClock(row: Row, fallbackZone: string): number | undefined {
  const offset = row.text('gmt-offset');
  const [, sign, hours, minutes] = /^([+-]?)(\d\d):(\d\d)/.exec(offset) ?? [];
  const zone = hours
    ? FixedOffsetZone.instance((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)))
    : // Some releases give seconds, as an unsigned 32-bit number.
      /^-?\d+$/.test(offset)
      ? FixedOffsetZone.instance((Number(offset) | 0) / 60)
      : fallbackZone;
  return ['yyyy-MM-dd HH:mm:ss', 'MMM/dd/yyyy HH:mm:ss']
    .map((format) => DateTime.fromFormat(`${row.text('date')} ${row.text('time')}`, format, { zone, locale: 'en-US' }))
    .find(({ isValid }) => isValid)
    ?.toMillis();
}

async function reviewClock(session: RouterSession): Promise<Finding[]> {
  const [row] = await look(session, '/system/clock');
  const clock = row && readClock(row, session.router.site.timeZone);
  if (clock === undefined) return [];
  const error = Math.round((clock - Date.now()) / 1000);
  if (Math.abs(error) <= MAX_CLOCK_ERROR_SECONDS) return [fine('clock', "The router's clock is right.")];
  const by = `${formatDuration(Math.round(Math.abs(error) / 60) * 60)} ${error > 0 ? 'ahead' : 'behind'}`;
  return [
    warning(
      'clock',
      `The router's clock is ${by}, so plans start and end at the wrong time.`,
      '/system ntp client set enabled=yes',
    ),
  ];
}

/** Sets nothing on a user that does not exist: the kind of refusal shows whether writing is allowed. */
async function reviewRights({ talk, dialect, router }: RouterSession): Promise<Finding[]> {
  const answer = await talk.run(`${dialect.userMenu}/set`, { '.id': '*7FFFFFF0' }).catch((error: unknown) => error);
  if (answer instanceof LinkError) throw answer;
  return [isNotPermitted(answer) ? rightsFault(router) : fine('rights', `${router.apiUser} may add users.`)];
}

export const rightsFault = ({ apiUser }: RouterAccess): Finding =>
  fault(
    'rights',
    `${apiUser} lacks the rights to read profiles or add users.`,
    `/user group add name=lobbypass policy=read,write,api\n/user set [find name=${quoted(apiUser)}] group=lobbypass`,
  );

async function reviewQrLogin(session: RouterSession): Promise<Finding[]> {
  const servers = session.router.loginUrl === null ? [] : await look(session, '/ip/hotspot/profile');
  if (servers.length === 0) return [];
  if (servers.some((row) => /http-pap|https/.test(row.text('login-by'))))
    return [fine('qr-login', 'The hotspot takes logins from a QR code.')];
  const message = "The hotspot does not allow http-pap, so the ticket's QR code cannot log a guest in.";
  return [warning('qr-login', message, '/ip hotspot profile set [find] login-by=cookie,http-chap,http-pap')];
}

function reviewProfiles({ dialect }: RouterSession, profiles: RouterProfile[]): Finding {
  if (profiles.length > 0)
    return fine('profiles', `The router has ${profiles.length === 1 ? 'one profile' : `${profiles.length} profiles`}.`);
  return fault('profiles', 'The router has no profile to give to a voucher.', dialect.profileExample);
}

export async function review(session: RouterSession, profiles: RouterProfile[]): Promise<Finding[]> {
  const parts = [reviewRights(session), session.dialect.review(profiles), reviewQrLogin(session), reviewClock(session)];
  return [reviewProfiles(session, profiles), ...(await Promise.all(parts)).flat()];
}

export const readVersion = async (session: RouterSession): Promise<string | null> =>
  (await look(session, '/system/resource'))[0]?.text('version') || null;
