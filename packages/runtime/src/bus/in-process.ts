import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Tasks } from '../loop.ts';
import type { Log } from '../log.ts';
import { byDeadline } from '../time.ts';
import type { Transport } from './transport.ts';

/** Members that take turns, as those of a NATS queue group do. */
class Group<Member> {
  readonly #members: Member[] = [];
  #turn = 0;

  join(member: Member): () => void {
    this.#members.push(member);
    return () => {
      if (this.#members.includes(member)) this.#members.splice(this.#members.indexOf(member), 1);
    };
  }

  next(): Member | undefined {
    return this.#members[this.#turn++ % this.#members.length];
  }
}

/**
 * The bus of the one-process product. It stores nothing: `publish` succeeds only when a consumer has taken the
 * events, so until then they stay in the publisher's outbox.
 */
export function createInProcessTransport(log: Log): Transport {
  const services = new Map<string, Group<(subject: string, body: string) => Promise<string>>>();
  const consumers = new Group<(bodies: string[]) => Promise<void>>();
  const signals = new EventEmitter().setMaxListeners(0);

  function join<Args extends unknown[], Result>(
    group: Group<(...args: Args) => Promise<Result>>,
    member: (...args: Args) => Promise<Result>,
  ): { close(): Promise<void> } {
    const running = new Tasks(log);
    const leave = group.join((...args) => {
      const work = nextTurn().then(() => member(...args));
      running.add(work.catch(() => {}));
      return work;
    });
    return {
      close: () => {
        leave();
        return running.close();
      },
    };
  }

  return {
    connected: true,
    async request(subject, body, deadline) {
      const answer = services.get(subject.split('.')[1] ?? '')?.next();
      if (!answer) return 'unheard';
      const reply = answer(subject, body).then((text) => ({ body: text }));
      return byDeadline<{ body: string } | 'timeout'>(deadline, reply, () => 'timeout');
    },
    respond(service, answer) {
      const group = services.get(service) ?? new Group();
      services.set(service, group);
      return Promise.resolve(join(group, answer));
    },
    async publish(events) {
      const take = consumers.next();
      if (!take) throw new Error('The audit service is not running');
      await take(events.map(({ body }) => body));
    },
    consume: (take) => join(consumers, take),
    backlog: () => Promise.resolve(0),
    carrierId: () => Promise.resolve(undefined),
    signal: (signal) => void signals.emit(signal),
    onSignal(signal, listener) {
      signals.on(signal, listener);
      return { close: () => void signals.off(signal, listener) };
    },
    close() {},
  };
}
