import { closeSession, openSession, Session, SignIn } from '@lobbypass/contracts';
import type { Bus } from '@lobbypass/runtime';
import { signInCall, type Doorkeeper, type Identity } from '../access/doorkeeper.ts';
import { ANY_ROLE } from '../access/rules.ts';
import { endedSessionCookie, readSessionToken, sessionCookie } from '../access/session-cookie.ts';
import { jsonBody } from '../http/bodies.ts';
import { route, type Route } from '../http/route.ts';

const describe = ({ caller: { actor, role, sites }, via }: Identity): Session => ({ actor, role, sites, via });

export const sessionRoutes = (bus: Bus, doorkeeper: Doorkeeper): Route[] => [
  route({
    method: 'GET',
    path: '/api/session',
    summary: 'Tell the caller who it is',
    access: ANY_ROLE,
    answers: { schema: Session },
    handle: ({ request }) => ({ body: describe(request.identity) }),
  }),
  route({
    method: 'POST',
    path: '/api/session',
    summary: 'Sign in, and get a cookie',
    access: 'public',
    body: jsonBody(SignIn),
    answers: { schema: Session },
    async handle({ request: { arrival }, body }) {
      const credentials = doorkeeper.passwordCredentials(body.name, body.password);
      const { token, expires, caller } = await bus.ask(openSession, credentials, signInCall(arrival));
      return {
        headers: { 'set-cookie': sessionCookie(arrival.peer, token, new Date(expires)) },
        body: describe({ caller, via: 'session' }),
      };
    },
  }),
  route({
    method: 'DELETE',
    path: '/api/session',
    summary: 'Sign out',
    access: 'public',
    answers: { status: 204 },
    async handle({ request: { arrival }, reply }) {
      // First, so that this browser is signed out even if the settings service is down.
      reply.header('set-cookie', endedSessionCookie(arrival.peer));
      const session = closeSession.input.safeParse({ token: readSessionToken(arrival.headers) });
      if (session.success) await bus.ask(closeSession, session.data, signInCall(arrival));
      return {};
    },
  }),
];
