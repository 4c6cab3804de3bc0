import {
  CloudEvent,
  parseInput,
  Refusal,
  SYSTEM,
  type Call,
  type Command,
  type Owner,
  type Signal,
} from '@lobbypass/contracts';
import type { Log } from '../log.ts';
import type { Closable } from '../loop.ts';
import type { Metrics } from '../metrics.ts';
import { sha256 } from '../secrets.ts';
import { pause } from '../time.ts';
import type { Handler } from './handler.ts';
import { answerWith, parseJson, Reply } from './serve.ts';
import { MAX_REQUEST_BYTES, type Transport } from './transport.ts';

/** A handler's deadline is this much before its asker's, so that its own "too late" still arrives. */
const REPLY_MARGIN_MS = 300;
/** A command that nobody took did not run, so it is safe to offer again while a service or NATS restarts. */
const UNHEARD_RETRY_MS = [50, 100, 200, 400, 750];

/** How services talk: commands with one answer, durable events, and wake-up signals. */
export class Bus {
  readonly transport: Transport;
  readonly #log: Log;
  readonly #metrics: Metrics;

  constructor(transport: Transport, log: Log, metrics: Metrics) {
    this.transport = transport;
    this.#log = log;
    this.#metrics = metrics;
  }

  /** Resolves with the reply or throws a Refusal, by the call's deadline or the command's timeout, whichever is first. */
  async ask<Input, Output>(command: Command<Input, Output>, input: NoInfer<Input>, call: Call): Promise<Output> {
    const deadline = Math.min(call.deadline, Date.now() + command.timeoutMs);
    const body = JSON.stringify({
      call: { ...call, deadline: deadline - REPLY_MARGIN_MS },
      input: parseInput(command.input, input),
    });
    if (Buffer.byteLength(body) > MAX_REQUEST_BYTES) {
      throw new Refusal('too-large', `The request is over ${MAX_REQUEST_BYTES} bytes. Send less at a time.`);
    }

    const reply = Reply.parse(JSON.parse(await this.#send(command, body, deadline)));
    if ('refusal' in reply) throw Refusal.from(reply.refusal);
    return command.output.parse(reply.output);
  }

  serve(service: Owner, handlers: Handler[]): Promise<Closable> {
    return this.transport.respond(service, answerWith(service, handlers, this.#log, this.#metrics));
  }

  /** Events come at least once, so `take` must skip those whose id it has seen. */
  consume(take: (events: CloudEvent[]) => Promise<void>): Closable {
    this.#metrics.gauge('consumer_lag_events', 'Events that wait for the audit service', [], async () => [
      [{}, await this.transport.backlog()],
    ]);
    return this.transport.consume((bodies) =>
      take(bodies.map((body) => parseJson(CloudEvent, body) ?? unreadable(body))),
    );
  }

  signal(signal: Signal): void {
    this.transport.signal(signal);
  }

  onSignal(signal: Signal, listener: () => void): Closable {
    return this.transport.onSignal(signal, listener);
  }

  async #send({ service, subject }: Command, body: string, deadline: number): Promise<string> {
    const details = { service };
    for (let attempt = 0; ; attempt++) {
      const outcome = await this.transport.request(subject, body, deadline);
      if (typeof outcome === 'object') return outcome.body;
      if (outcome === 'timeout') {
        const message = `The ${service} service did not answer in time, so this may or may not have been done. Check, then try again.`;
        throw new Refusal('outcome-unknown', message, { details });
      }
      const waitMs = UNHEARD_RETRY_MS[attempt];
      if (waitMs === undefined || Date.now() + waitMs >= deadline - REPLY_MARGIN_MS) {
        const cause = this.transport.connected
          ? `The ${service} service of Lobbypass is not running or cannot be reached.`
          : `The ${service} service of Lobbypass cannot be reached, because NATS is not connected.`;
        const message = `${cause} Try again in a moment, and tell your administrator if it lasts.`;
        throw new Refusal('service-unavailable', message, { details });
      }
      await pause(waitMs);
    }
  }
}

/** Something that is no event must neither block those behind it nor vanish without a trace. */
function unreadable(body: string): CloudEvent {
  const hash = sha256(body);
  return {
    specversion: '1.0',
    id: hash,
    source: '/lobbypass/audit',
    type: 'event.unreadable',
    time: new Date().toISOString(),
    site: null,
    actor: SYSTEM.actor,
    address: null,
    requestid: hash,
    data: { bytes: Buffer.byteLength(body), sha256: hash },
  };
}
