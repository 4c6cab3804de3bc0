import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import type { Peer } from './peer.ts';

export const SESSION_COOKIE = 'lobbypass_session';

export const readSessionToken = ({ cookie }: IncomingHttpHeaders): string | undefined =>
  (cookie && parse(cookie)[SESSION_COOKIE]) || undefined;

export const sessionCookie = (peer: Peer, token: string, expires: Date): string =>
  serialize(SESSION_COOKIE, token, {
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    secure: peer.origin.startsWith('https:'),
    // Not Expires, which a desk PC with a wrong clock would misjudge.
    maxAge: Math.max(0, Math.floor((expires.getTime() - Date.now()) / 1000)),
  });

export const endedSessionCookie = (peer: Peer): string => sessionCookie(peer, '', new Date(0));
