import { Readable } from 'node:stream';
import { Id, invalid, parseInput, Refusal, type Call } from '@lobbypass/contracts';
import type { Bus, Host } from '@lobbypass/runtime';
import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import { ANY_ROLE } from '../access/rules.ts';
import { onceEach, queryOf } from './parameters.ts';
import { nothingHere } from './refuse.ts';
import { acts, MAX_IDEMPOTENCY_KEY_LENGTH, type Exchange, type Route } from './route.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    route?: Route;
  }
}

const METHODS: HTTPMethods[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'TRACE'];

/** The standard writes the key between quotes, and most clients leave them out. */
function readIdempotencyKey(request: FastifyRequest): string | undefined {
  if (request.headers['idempotency-key'] === undefined) return undefined;
  const [header = '', ...others] = request.raw.headersDistinct['idempotency-key'] ?? [];
  const key = /^"(.*)"$/.exec(header)?.[1]?.replace(/\\(["\\])/g, '$1') ?? header;
  if (others.length === 0 && key.length <= MAX_IDEMPOTENCY_KEY_LENGTH && /^[ -~]+$/.test(key)) return key;
  const message = `must be given once, as 1 to ${MAX_IDEMPOTENCY_KEY_LENGTH} ASCII characters, such as a UUID`;
  throw invalid({ property: 'Idempotency-Key', message });
}

function readId(request: FastifyRequest): number {
  const { id } = request.params as { id?: string };
  if (id === undefined) return 0;
  const parsed = Id.safeParse(id);
  if (parsed.success) return parsed.data;
  throw nothingHere();
}

function readQuery({ query, sortable }: Route, request: FastifyRequest): unknown {
  if (!query) return undefined;
  return parseInput(query, onceEach(queryOf(request.url).filter(([name]) => !sortable || name !== 'sort')));
}

function openExchange(route: Route, request: FastifyRequest, reply: FastifyReply, bus: Bus): Exchange {
  const { requestId, deadline, peer } = request.arrival;
  const call: Call = {
    requestId,
    caller: request.identity.caller,
    deadline: Math.max(deadline, Date.now() + (route.timeoutMs ?? 0)),
    idempotencyKey: route.repeatable ? readIdempotencyKey(request) : undefined,
  };
  return {
    request,
    reply,
    call,
    api: `${peer.origin}/api`,
    id: readId(request),
    query: readQuery(route, request),
    body: route.body?.read(request),
    ask: (command, input, withinMs) =>
      bus.ask(command, input, withinMs === undefined ? call : { ...call, deadline: Date.now() + withinMs }),
  };
}

function mountRoute(app: FastifyInstance, url: string, route: Route, { bus, log }: Host): void {
  const config = { route, access: route.access, acts: acts(route) };
  app.route({
    url,
    method: route.method,
    config,
    async handler(request, reply) {
      const answer = await route.handle(openExchange(route, request, reply, bus));
      if (reply.sent) return reply;
      const { status = route.answers.status ?? 200, type = route.answers.type, headers = {}, body } = answer;
      if (type) reply.type(type.startsWith('text/') ? `${type}; charset=utf-8` : type);
      if (body instanceof Readable) {
        body.once('error', (err) => log.warn({ err, requestId: request.id }, 'A download broke off'));
      }
      return reply.code(status).headers(headers).send(body);
    },
  });
  if (route.method !== 'GET') return;

  // HEAD tells whether an item exists. It never acts, and starts no export or stream.
  const onlyReads = !acts(route) && !route.refusalBody && route.answers.schema !== undefined;
  app.head(url, { config }, async (request, reply) => {
    if (onlyReads) await route.handle(openExchange(route, request, reply, bus));
    return reply.code(onlyReads ? 204 : 200).send();
  });
}

/** OPTIONS, and 405 for the methods that a path lacks. */
function mountOtherMethods(app: FastifyInstance, url: string, routes: Route[]): void {
  const taken: string[] = routes.flatMap(({ method }) => (method === 'GET' ? ['GET', 'HEAD'] : [method]));
  const allow = [...taken, 'OPTIONS'].join(', ');
  const patchTypes = Object.keys(routes.find(({ method }) => method === 'PATCH')?.body?.content ?? {});
  app.route({
    url,
    method: METHODS.filter((method) => !taken.includes(method)),
    config: { access: ANY_ROLE },
    handler(request, reply) {
      reply.header('allow', allow);
      if (request.method !== 'OPTIONS') throw new Refusal('method-not-allowed', `This address takes ${allow}.`);
      if (patchTypes.length > 0) reply.header('accept-patch', patchTypes.join(', '));
      return reply.send();
    },
  });
}

export function mountRoutes(app: FastifyInstance, table: Route[], host: Host): void {
  for (const path of new Set(table.map((route) => route.path))) {
    const url = path.replace(/\{(\w+)\}/g, ':$1');
    const routes = table.filter((route) => route.path === path);
    routes.forEach((route) => mountRoute(app, url, route, host));
    mountOtherMethods(app, url, routes);
  }
  app.all('/api/*', { config: { access: ANY_ROLE } }, () => {
    throw nothingHere();
  });
}
