// What the printer's ticket and the desk's screen must agree on. It loads no schema, so the desk's page stays small.

export const DOTS_PER_COLUMN = 12;

export const TICKET_VARIABLES = [
  'user',
  'pass',
  'profile',
  'validity',
  'date',
  'until',
  'ssid',
  'site',
  'note',
] as const;
export type TicketVariable = (typeof TICKET_VARIABLES)[number];

/** The hotspot's login page, which signs in whoever brings these two parameters. */
export function loginLink(loginUrl: string, username: string, password: string): string {
  const url = new URL(loginUrl);
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && !/^(username|password)(=|$)/.test(pair));
  // A form writes a space as "+", which not every server reads back.
  const ours = new URLSearchParams({ username, password }).toString().replaceAll('+', '%20');
  url.search = [...kept, ours].join('&');
  return url.href;
}

/** What phones take as an invitation to join an open network. */
export const wifiInvitation = (ssid: string): string => `WIFI:T:nopass;S:${ssid.replace(/[\\;,:"]/g, '\\$&')};;`;
