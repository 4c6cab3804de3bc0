import type { Owner, Signal } from '@lobbypass/contracts';
import type { Closable } from '../loop.ts';

/** NATS refuses a message over 1 MiB by default, and the in-process bus keeps to the same limits. */
export const MAX_REQUEST_BYTES = 1_000_000;
export const MAX_REPLY_BYTES = 128 * 1024 * 1024;

export interface EventMessage {
  id: string;
  subject: string;
  body: string;
}

/** Moves text between services. `Bus` gives that text its meaning. */
export interface Transport extends Closable {
  readonly connected: boolean;
  /** `unheard`: nobody took the request, so it did not run. `timeout`: it may have. */
  request(subject: string, body: string, deadline: number): Promise<{ body: string } | 'unheard' | 'timeout'>;
  /** Each command of `service` reaches one of its listeners. Closing waits for the answers under way. */
  respond(service: Owner, answer: (subject: string, body: string) => Promise<string>): Promise<Closable>;

  /** Resolves once the events can no longer be lost by the publisher. After a rejection, publish them again. */
  publish(events: EventMessage[]): Promise<void>;
  /** Each event reaches one consumer at least once. If `take` rejects, its events come again. */
  consume(take: (bodies: string[]) => Promise<void>): Closable;
  /** Published events that no consumer has finished with. */
  backlog(): Promise<number>;
  /** Changes when the carrier has lost what it held. Undefined for a carrier that holds nothing. */
  carrierId(): Promise<string | undefined>;

  signal(signal: Signal): void;
  onSignal(signal: Signal, listener: () => void): Closable;
}
