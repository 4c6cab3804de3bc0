import { headers, nuid, type Msg, type NatsConnection } from 'nats';
import type { Log } from '../log.ts';
import { Tasks } from '../loop.ts';
import { byDeadline } from '../time.ts';
import type { Transport } from './transport.ts';

// A long list or a PDF exceeds the server's payload limit, so a reply may come in parts, labelled `2/5`.
const PART_HEADER = 'Lobbypass-Part';
const PART_BYTES = 512 * 1024;
const NO_RESPONDERS = 503;
const DRAIN_MS = 2000;

type Outcome = Awaited<ReturnType<Transport['request']>>;

/** Request and reply over queue groups. */
export function natsRequests(
  nats: NatsConnection,
  inboxPrefix: string,
  isConnected: () => boolean,
  log: Log,
): Pick<Transport, 'request' | 'respond'> {
  const replica = nuid.next();
  // A reply's subject names who gives it, so NATS can allow each service its own replies and no other's. The
  // alternative, `allow_responses`, is forgotten when a service reconnects halfway through a command.
  const inboxFor = (service: string): string => `${inboxPrefix}.${service}.${replica}`;
  const waiting = new Map<string, { parts: Uint8Array[]; settle: (outcome: Outcome) => void }>();
  let requests = 0;

  nats.subscribe(`${inboxFor('*')}.*`, {
    callback(error, message) {
      const request = error ? undefined : waiting.get(message.subject);
      if (!request) return;
      if (message.headers?.code === NO_RESPONDERS) return request.settle('unheard');
      const [part, of] = (message.headers?.get(PART_HEADER) || '1/1').split('/').map(Number);
      if (request.parts.push(message.data) !== part) return request.settle('timeout');
      if (part === of) request.settle({ body: Buffer.concat(request.parts).toString() });
    },
  });

  async function reply(message: Msg, body: string): Promise<void> {
    const bytes = Buffer.from(body);
    const parts = Math.ceil(bytes.length / PART_BYTES);
    if (parts <= 1) return void message.respond(bytes);
    for (let part = 1; part <= parts; part++) {
      const label = headers();
      label.set(PART_HEADER, `${part}/${parts}`);
      message.respond(bytes.subarray((part - 1) * PART_BYTES, part * PART_BYTES), { headers: label });
      await nats.flush();
    }
  }

  return {
    async request(subject, body, deadline) {
      // The client would drop the message at its next reconnection, and leave us waiting.
      if (!isConnected()) return 'unheard';
      const [, service = ''] = subject.split('.');
      const replyTo = `${inboxFor(service)}.${++requests}`;
      try {
        const outcome = new Promise<Outcome>((settle) => waiting.set(replyTo, { parts: [], settle }));
        nats.publish(subject, body, { reply: replyTo });
        return await byDeadline(deadline, outcome, () => 'timeout');
      } finally {
        waiting.delete(replyTo);
      }
    },

    async respond(service, answer) {
      const running = new Tasks(log);
      const subscription = nats.subscribe(`cmd.${service}.>`, {
        queue: service,
        callback(error, message) {
          if (error) return log.error({ err: error }, 'Cannot listen for commands');
          running.add(answer(message.subject, message.string()).then((body) => reply(message, body)));
        },
      });
      // A flush fails if the server restarts just now; the client then subscribes again by itself.
      await nats.flush().catch(() => {});
      return {
        async close() {
          // Draining, unlike unsubscribing, still delivers what the server has already routed here.
          await byDeadline(Date.now() + DRAIN_MS, subscription.drain(), () => {}).catch(() => {});
          await running.close();
        },
      };
    },
  };
}
