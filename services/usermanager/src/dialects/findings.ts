import { listChoices, type Finding } from '@lobbypass/contracts';
import { isNoSuchCommand, unless } from '../routeros/errors.ts';
import type { RouterProfile, Setting } from './dialect.ts';

export const fine = (check: Finding['check'], message: string): Finding => ({ check, level: 'OK', message, fix: null });

export const warning = (check: Finding['check'], message: string, fix: string | null): Finding => ({
  check,
  level: 'WARNING',
  message,
  fix,
});

export const fault = (check: Finding['check'], message: string, fix: string | null): Finding => ({
  check,
  level: 'ERROR',
  message,
  fix,
});

/** Text as a RouterOS terminal takes it literally. */
export function quoted(text: string | Buffer): string {
  const escaped = [...Buffer.from(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    return /[\w .,:@+-]/.test(character) ? character : `\\${byte.toString(16).padStart(2, '0').toUpperCase()}`;
  });
  return `"${escaped.join('')}"`;
}

export function reviewProfileStart(profiles: RouterProfile[], menu: string, setting: string): Finding {
  const early = profiles.filter(({ startsAtOnce, selfEnding }) => startsAtOnce && selfEnding);
  if (early.length === 0) return fine('profile-start', 'No profile starts when it is assigned.');
  return warning(
    'profile-start',
    `These profiles start when they are assigned, so vouchers printed ahead run out unsold: ${listChoices(early.map(({ name }) => name))}.`,
    early.map(({ stored }) => `${menu} set [find name=${quoted(stored)}] ${setting}`).join('\n'),
  );
}

/** Only a warning, since guests may meet a hotspot on another router. */
async function reviewRadius({ talk }: Setting): Promise<Finding[]> {
  const servers = await talk.print('/ip/hotspot/profile').catch(unless(isNoSuchCommand, []));
  const flags = servers.map((row) => row.flag('use-radius'));
  if (!flags.includes(false) || flags.includes(true)) return [];
  const message = "This router's hotspot does not ask User Manager, so no voucher can log in through it.";
  return [warning('radius', message, '/ip hotspot profile set [find] use-radius=yes')];
}

function reviewValidity(profiles: RouterProfile[]): Finding[] {
  const ours = profiles
    .filter(({ selfEnding, validitySeconds }) => !selfEnding && validitySeconds !== null)
    .map(({ name }) => name);
  if (ours.length === 0) return [];
  const message = `These profiles get their duration from the validity setting, counted from the moment of issue, so vouchers printed ahead run out unsold: ${listChoices(ours)}. Give them a validity on the router.`;
  return [warning('profile-start', message, null)];
}

/** What every generation of User Manager needs. */
export const reviewUserManager = async (setting: Setting, profiles: RouterProfile[]): Promise<Finding[]> => [
  ...reviewValidity(profiles),
  ...(await reviewRadius(setting)),
  ...(await reviewDisconnects(setting)),
];

async function reviewDisconnects({ talk }: Setting): Promise<Finding[]> {
  const [incoming] = await talk.print('/radius/incoming').catch(unless(isNoSuchCommand, []));
  if (!incoming) return [];
  if (incoming.flag('accept')) return [fine('disconnects', 'The router accepts disconnects.')];
  const message =
    'The router does not accept disconnects from User Manager, so a guest may stay online after the voucher ends.';
  return [warning('disconnects', message, '/radius incoming set accept=yes')];
}

export async function reviewCustomer({ talk, router: { customer } }: Setting): Promise<Finding> {
  const rows = await talk.print('/tool/user-manager/customer', {}, ['login']);
  const known = rows.map((row) => row.text('login'));
  if (known.includes(customer)) return fine('customer', `The customer ${customer} exists.`);
  return fault(
    'customer',
    `User Manager has no customer ${customer}. Choose one that it has (${listChoices(known)}), or add it.`,
    `/tool user-manager customer add login=${quoted(customer)}`,
  );
}
