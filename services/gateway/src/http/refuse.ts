import { internalProblem, isRefusal, Refusal, REFUSALS, type ErrorBody, type Problem } from '@lobbypass/contracts';
import type { Log } from '@lobbypass/runtime';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { isBrowser } from '../access/cross-site.ts';
import { MAX_BODY_BYTES } from './bodies.ts';

declare module 'fastify' {
  interface FastifyReply {
    /** For the log and the metrics, since the status alone does not tell a dead router from a dead service. */
    outcome: Problem['code'] | 'ok';
  }
}

const ACCESS_STATUSES: readonly number[] = [401, 403, 429];
const RETRY_AFTER_SECONDS = '5';

export const nothingHere = (): Refusal =>
  new Refusal('not-found', 'There is nothing at this address. /api lists what there is.');

function explain(err: unknown, requestId: string, log: Log): Problem {
  if (isRefusal(err)) return err.problem;
  const { code, statusCode = 500 } = err as Partial<FastifyError>;
  if (statusCode === 413) return { code: 'too-large', message: `The body is over ${MAX_BODY_BYTES / 2 ** 20} MiB.` };
  if (code === 'FST_ERR_MAX_PARAM_LENGTH') return nothingHere().problem;
  if (statusCode < 500) {
    const message = 'The request cannot be read. Check its address, Content-Type and Content-Length.';
    return { code: 'invalid', message };
  }
  log.error({ err, requestId }, 'A request failed');
  return internalProblem(requestId);
}

/** The web app has its own sign-in page, over which a challenge would open the browser's dialog. */
const wantsChallenge = ({ headers }: FastifyRequest): boolean =>
  !headers['x-requested-with'] && !(headers.accept === 'text/event-stream' && isBrowser(headers));

/** The one place where a refusal or a fault becomes HTTP. */
export function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply, log: Log): void {
  const problem = explain(error, request.id, log);
  reply.outcome = problem.code;
  const status = REFUSALS[problem.code];
  const route = request.routeOptions.config?.route;

  reply.type('application/json').removeHeader('content-disposition').header('cache-control', 'no-store');
  if (status === 401 && wantsChallenge(request)) {
    reply.header('www-authenticate', 'Basic realm="Lobbypass", charset="UTF-8"');
  }
  if (status === 429 || status === 503) {
    reply.header('retry-after', problem.details?.retryAfterSeconds ?? RETRY_AFTER_SECONDS);
  }

  if (route?.refusalBody) {
    return void reply.code(ACCESS_STATUSES.includes(status) ? status : 200).send(route.refusalBody(problem));
  }
  const entity = route?.path.split('/')[2] ?? null;
  const body: ErrorBody = { cause: null, ...problem, errors: problem.errors?.map((field) => ({ entity, ...field })) };
  reply.code(status).send(body);
}
