import {
  Call,
  internalProblem,
  isRefusal,
  parseInput,
  Problem,
  Refusal,
  SYSTEM,
  type Owner,
} from '@lobbypass/contracts';
import { z } from 'zod';
import type { Log } from '../log.ts';
import type { Metrics } from '../metrics.ts';
import { isDatabaseDown } from '../store/errors.ts';
import type { Handler } from './handler.ts';
import { MAX_REPLY_BYTES } from './transport.ts';

const Request = z.object({ call: Call, input: z.unknown() });
export const Reply = z.union([z.object({ refusal: Problem }), z.object({ output: z.unknown() })]);

/** Per replica. */
const MAX_COMMANDS_IN_FLIGHT = 1000;

/** The one pipeline of every command: check the input, run the handler, check the answer, log and count. */
export function answerWith(
  service: Owner,
  handlers: Handler[],
  log: Log,
  metrics: Metrics,
): (subject: string, body: string) => Promise<string> {
  const bySubject = new Map(handlers.map((handler) => [handler.command.subject, handler]));
  const latency = metrics.latency('command_duration_seconds', 'Time to answer a command', ['service', 'outcome']);
  let inFlight = 0;

  async function run(handler: Handler, input: unknown, call: Call): Promise<string> {
    if (Date.now() >= call.deadline || inFlight > MAX_COMMANDS_IN_FLIGHT) {
      throw new Refusal('overloaded', `The ${service} service is too busy, and did nothing. Try again in a moment.`);
    }
    const { command } = handler;
    const reply = JSON.stringify({
      output: command.output.parse(await handler.run(parseInput(command.input, input), call)),
    });
    if (Buffer.byteLength(reply) <= MAX_REPLY_BYTES) return reply;
    throw new Refusal('too-large', `The answer is over ${MAX_REPLY_BYTES / 2 ** 20} MiB. Ask for less at a time.`);
  }

  function explain(err: unknown, { command }: Handler, { requestId }: Call): Problem {
    const where = { requestId, command: command.subject };
    if (isRefusal(err)) {
      if (!command.refusals.includes(err.code)) log.error({ ...where, err }, 'A refusal is missing from its contract');
      return err.problem;
    }
    if (isDatabaseDown(err)) {
      log.warn({ ...where, err }, 'The database is not answering');
      return {
        code: 'service-unavailable',
        message: 'The database is not answering. Try again in a moment, and tell your administrator if it lasts.',
      };
    }
    log.error({ ...where, err }, 'A command failed');
    return internalProblem(requestId);
  }

  const refuse = (refusal: Problem): string => JSON.stringify({ refusal });

  return async (subject, body) => {
    const handler = bySubject.get(subject);
    const request = parseJson(Request, body);
    if (!handler || !request) {
      return refuse({
        code: 'service-unavailable',
        message: `The ${service} service does not understand ${subject}. It may be an older release.`,
      });
    }

    const { call, input } = request;
    const stopClock = latency.startTimer({ service });
    let outcome = 'ok';
    inFlight++;
    try {
      return await run(handler, input, call);
    } catch (error) {
      const problem = explain(error, handler, call);
      outcome = problem.code;
      return refuse(problem);
    } finally {
      inFlight--;
      const ms = Math.round(stopClock({ outcome }) * 1000);
      const level = handler.quiet || call.caller.id === SYSTEM.id ? 'debug' : 'info';
      log[level]({ requestId: call.requestId, command: subject, outcome, ms }, 'Answered');
    }
  };
}

export function parseJson<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
