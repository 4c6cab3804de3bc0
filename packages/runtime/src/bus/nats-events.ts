import {
  AckPolicy,
  nanos,
  RetentionPolicy,
  StorageType,
  type Consumer,
  type JsMsg,
  type NatsConnection,
  type NatsError,
} from 'nats';
import type { Log } from '../log.ts';
import { startLoop } from '../loop.ts';
import type { Transport } from './transport.ts';

const EVENT_STREAM = 'LOBBYPASS_EVENTS';
const CONSUMER = 'audit';

const API_TIMEOUT_MS = 3000;
const ACK_WAIT_MS = 10_000;
const FETCH_MS = 3000;
const FETCH_MESSAGES = 500;
const RETRY_MS = 1000;

const isMissing = (error: unknown): boolean => (error as NatsError).api_error?.code === 404;

/** Events over JetStream, within what nats-server 2.9 offers. */
export function natsEvents(
  nats: NatsConnection,
  replicas: number,
  isConnected: () => boolean,
  log: Log,
): Pick<Transport, 'publish' | 'consume' | 'backlog' | 'carrierId'> {
  const jetstream = nats.jetstream({ timeout: API_TIMEOUT_MS });
  const manager = nats.jetstreamManager({ timeout: API_TIMEOUT_MS, checkAPI: false });

  function requireConnection(): void {
    if (!isConnected()) throw new Error('NATS is not connected');
  }

  /** Only the consumer makes the stream, so publishers need no right to. Their outboxes hold events until then. */
  async function findOrMakeConsumer(): Promise<Consumer> {
    try {
      return await jetstream.consumers.get(EVENT_STREAM, CONSUMER);
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
    const { streams, consumers } = await manager;
    await streams.info(EVENT_STREAM).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
      // A work queue keeps an event until it is acknowledged, however long audit is down, and no longer.
      const retention = RetentionPolicy.Workqueue;
      return streams.add({
        name: EVENT_STREAM,
        subjects: ['evt.>'],
        retention,
        storage: StorageType.File,
        num_replicas: replicas,
      });
    });
    await consumers.add(EVENT_STREAM, {
      durable_name: CONSUMER,
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(ACK_WAIT_MS),
    });
    return jetstream.consumers.get(EVENT_STREAM, CONSUMER);
  }

  /** Hands over each message as soon as `take` is free, together with all that came meanwhile. */
  async function fetchOnce(take: (bodies: string[]) => Promise<void>, closing: AbortSignal): Promise<void> {
    requireConnection();
    const messages = await (await findOrMakeConsumer()).fetch({ max_messages: FETCH_MESSAGES, expires: FETCH_MS });
    const stop = (): void => messages.stop();
    // A restarted server forgets the fetch and never ends it.
    const watchdog = setTimeout(stop, FETCH_MS + RETRY_MS);
    closing.addEventListener('abort', stop);

    const arrived: JsMsg[] = [];
    let handedOver = Promise.resolve();
    async function handOver(): Promise<void> {
      const batch = arrived.splice(0);
      try {
        await take(batch.map((message) => message.string()));
        batch.forEach((message) => message.ack());
      } catch (err) {
        log.warn({ err, events: batch.length }, 'Could not take events; they will come again');
        if (isConnected()) batch.forEach((message) => message.nak(RETRY_MS));
      }
    }
    try {
      for await (const message of messages) {
        if (arrived.push(message) === 1) handedOver = handedOver.then(() => new Promise(setImmediate)).then(handOver);
      }
    } finally {
      clearTimeout(watchdog);
      closing.removeEventListener('abort', stop);
      await handedOver;
    }
  }

  return {
    async publish(events) {
      requireConnection();
      await Promise.all(events.map(({ id, subject, body }) => jetstream.publish(subject, body, { msgID: id }))).catch(
        (error: NatsError) => {
          if (error.code !== '503') throw error;
          throw new Error('NATS has no event stream yet. It needs JetStream, and the audit service makes the stream');
        },
      );
    },
    consume: (take) =>
      startLoop({ name: 'consume events', log, everyMs: 0, run: (closing) => fetchOnce(take, closing) }),
    async backlog() {
      requireConnection();
      return (await (await manager).streams.info(EVENT_STREAM)).state.messages;
    },
    async carrierId() {
      requireConnection();
      return (await (await manager).streams.info(EVENT_STREAM)).created;
    },
  };
}
