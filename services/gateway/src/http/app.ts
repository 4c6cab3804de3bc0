import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Host } from '@lobbypass/runtime';
import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { MAX_BODY_BYTES } from './bodies.ts';
import { nothingHere, refuse } from './refuse.ts';

/** Pages and files replace the first two. */
const STANDING_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  // Not no-referrer: over plain HTTP, the Referer is how our own pages are told from another site's.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};

function chooseRequestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,64}$/.test(given) ? given : randomUUID();
}

const stamp = (request: FastifyRequest, reply: FastifyReply): FastifyReply =>
  reply.headers(STANDING_HEADERS).header('x-request-id', request.id);

/** Fastify with what every request shares: an id, the standing headers, one log line, and the way to refuse. */
export function createApp({ log, metrics }: Pick<Host, 'log' | 'metrics'>): FastifyInstance {
  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    exposeHeadRoutes: false,
    genReqId: chooseRequestId,
    // Queries are read by the routes that take one, and more strictly.
    routerOptions: { ignoreTrailingSlash: true, querystringParser: () => ({}) },
    frameworkErrors: (error, request, reply) => refuse(error, request, stamp(request, reply), log),
  });
  app.decorateReply('outcome', 'ok');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
  app.setErrorHandler((error, request, reply) => refuse(error, request, reply, log));
  app.setNotFoundHandler((request, reply) => refuse(nothingHere(), request, reply, log));

  const labels = ['method', 'route', 'status', 'outcome'];
  const latency = metrics.latency('http_request_duration_seconds', 'Time to answer an HTTP request', labels);
  app.addHook('onRequest', (request, reply, done) => {
    stamp(request, reply);
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const { url = 'unknown', config } = request.routeOptions;
    // The pattern, never the URL: a query may hold a guest's name, or a password in a router command.
    const seen = {
      method: request.method,
      route: config.route?.path ?? url,
      status: reply.statusCode,
      outcome: reply.outcome,
    };
    if (config.route?.answers.type !== 'text/event-stream') latency.observe(seen, reply.elapsedTime / 1000);
    log.info({ requestId: request.id, ...seen, ms: Math.round(reply.elapsedTime) }, 'Served');
    done();
  });
  return app;
}
