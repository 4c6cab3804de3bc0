import { ANONYMOUS } from '@lobbypass/contracts';
import type { Host } from '@lobbypass/runtime';
import type { FastifyInstance } from 'fastify';
import { refuseCrossSite } from './cross-site.ts';
import { carriesKey, type Arrival, type Doorkeeper, type Identity } from './doorkeeper.ts';
import { findPeer } from './peer.ts';
import { allows, forbidden, type AccessRule } from './rules.ts';
import { endedSessionCookie } from './session-cookie.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: AccessRule;
    /** Whether the request changes anything. Default: false. */
    acts?: boolean;
  }
  interface FastifyRequest {
    arrival: Arrival;
    identity: Identity;
  }
}

/** Leaves half a second of the ten within which a desk has its answer. */
export const ANSWER_WITHIN_MS = 9500;

/** The caller of a public route, to whom no service would show anything. */
const NOBODY: Identity = {
  caller: { id: 'nobody', actor: ANONYMOUS, role: 'AUDITOR', sites: [], address: null },
  via: 'network',
};

/** Applies each route's rule before its body is read, and refuses to register a route that has none. */
export function guardRoutes(app: FastifyInstance, { config }: Pick<Host, 'config'>, doorkeeper: Doorkeeper): void {
  app.decorateRequest('arrival');
  app.decorateRequest('identity');

  app.addHook('onRoute', (route) => {
    if (!route.config?.access) throw new Error(`${String(route.method)} ${route.url} declares no access rule`);
  });

  app.addHook('onRequest', async (request, reply) => {
    const { headers } = request;
    const peer = findPeer(request.socket.remoteAddress ?? '', headers, config.access.proxies);
    request.arrival = { requestId: request.id, deadline: Date.now() + ANSWER_WITHIN_MS, headers, peer };
    request.identity = NOBODY;

    // Only the handler of unknown methods has no rule, and it can only refuse.
    const { access = 'public', acts = false } = request.routeOptions.config;
    if (access === 'public') return acts ? refuseCrossSite(headers, peer.origin, acts) : undefined;

    // A browser never adds a key by itself, so whoever sends one knows it.
    if (!carriesKey(headers)) refuseCrossSite(headers, peer.origin, acts);
    const dropCookie = (): void => void reply.header('set-cookie', endedSessionCookie(peer));
    const identity = await doorkeeper.identify(request.arrival, dropCookie);
    if (!allows(access, identity.caller)) throw forbidden(access, identity.caller);
    request.identity = identity;
  });
}
