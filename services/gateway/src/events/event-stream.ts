import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { isRefusal, readEvents, Refusal, REFUSALS, type EventFilter, type TrailEntry } from '@lobbypass/contracts';
import { byDeadline, pause } from '@lobbypass/runtime';
import { ANSWER_WITHIN_MS } from '../access/admit.ts';
import type { Doorkeeper } from '../access/doorkeeper.ts';
import type { Exchange } from '../http/route.ts';
import type { Watcher } from './watchers.ts';

const PAGE_SIZE = 200;
/** Short, so that a shutdown never waits long for a read. */
const READ_WITHIN_MS = 5000;
const POLL_MS = 2000;
/** However busy the trail is, a watcher that has caught up reads it no more often than this. */
const REST_MS = 100;
const RECHECK_MS = 5000;
const HEARTBEAT_MS = 10_000;
const SLOW_WATCHER_MS = 10_000;

/** Whether a service is down or busy, rather than saying no. */
const isOutage = (error: unknown): boolean => isRefusal(error) && REFUSALS[error.code] >= 500;

const message = (entry: TrailEntry): string => `id: ${entry.sequence}\ndata: ${JSON.stringify(entry)}\n\n`;

/**
 * One watcher's stream. It reads the trail from its own cursor rather than being pushed to, so it has no gap or
 * repeat on any replica, and holds one page at most.
 */
export class EventStream implements Watcher {
  readonly callerId: string;
  readonly #exchange: Exchange;
  readonly #doorkeeper: Doorkeeper;
  readonly #response: ServerResponse;
  readonly #ended = new AbortController();
  #woken = new AbortController();
  #filter: EventFilter;
  #cursor: number | null;
  #clientHasId: boolean;
  #recheckAt = Date.now() + RECHECK_MS;
  #heartbeatAt = Date.now() + HEARTBEAT_MS;

  constructor(exchange: Exchange, doorkeeper: Doorkeeper, filter: EventFilter, after: number | null) {
    this.callerId = exchange.call.caller.id;
    this.#exchange = exchange;
    this.#doorkeeper = doorkeeper;
    this.#response = exchange.reply.raw.on('close', () => this.end());
    this.#filter = filter;
    this.#cursor = after;
    this.#clientHasId = after !== null;
    if (exchange.request.socket.destroyed) this.end();
  }

  wake(): void {
    this.#woken.abort('woken');
  }

  doubt(): void {
    this.#recheckAt = 0;
    this.wake();
  }

  end(): void {
    this.#ended.abort();
    this.wake();
  }

  /** Resolves when the stream has ended. A refusal before it opens is thrown. */
  async run(): Promise<void> {
    await this.#findStart();
    const { reply } = this.#exchange;
    this.#response.writeHead(200, {
      ...(reply.hijack().getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream',
      'x-accel-buffering': 'no',
    });
    try {
      await this.#send(`retry: ${POLL_MS}\n\n`);
      while (!this.#ended.signal.aborted) await this.#round();
    } catch (error) {
      if (!isRefusal(error)) throw error;
    } finally {
      if (this.#response.writableNeedDrain) this.#response.destroy();
      else this.#response.end(this.#bookmark());
    }
  }

  /** Done before the stream opens, so that a watcher gets all that happens once it has its answer. */
  async #findStart(): Promise<void> {
    if (this.#cursor !== null) return;
    const openedAt = new Date().toISOString();
    try {
      const input = { filter: this.#filter, after: null, limit: 1 };
      this.#cursor = (await this.#exchange.ask(readEvents, input, READ_WITHIN_MS)).cursor;
    } catch (error) {
      if (!isOutage(error)) throw error;
      // Nobody can tell where the trail ends just now, so the time has to stand in for the place.
      this.#filter = { ...this.#filter, from: this.#filter.from ?? openedAt };
    }
  }

  async #round(): Promise<void> {
    this.#woken = new AbortController();
    let more = false;
    try {
      more = await this.#deliver();
    } catch (error) {
      if (!isOutage(error)) throw error;
    }
    if (Date.now() >= this.#heartbeatAt) await this.#send(`: heartbeat\n\n${this.#bookmark()}`);
    if (more) return;
    await pause(REST_MS, this.#ended.signal);
    await pause(POLL_MS - REST_MS, this.#woken.signal);
  }

  /** True if more is waiting. */
  async #deliver(): Promise<boolean> {
    // Before the read too, so that a removed watcher is let go also while the audit service is down.
    await this.#recheckIfDue();
    const input = { filter: this.#filter, after: this.#cursor ?? 0, limit: PAGE_SIZE };
    const { entries, cursor, more } = await this.#exchange.ask(readEvents, input, READ_WITHIN_MS);
    await this.#recheckIfDue();
    this.#cursor = cursor;
    if (entries.length > 0) {
      this.#clientHasId = true;
      await this.#send(entries.map(message).join(''));
    }
    return more;
  }

  /** Throws unless the credentials still stand for the same caller. While that cannot be told, nothing is sent. */
  async #recheckIfDue(): Promise<void> {
    if (Date.now() < this.#recheckAt) return;
    this.#recheckAt = Date.now() + RECHECK_MS;
    const { request, call } = this.#exchange;
    try {
      const arrival = { ...request.arrival, deadline: Date.now() + ANSWER_WITHIN_MS };
      const { caller } = await this.#doorkeeper.identify(arrival);
      if (!isDeepStrictEqual(caller, call.caller)) throw new Refusal('forbidden', "The watcher's access has changed.");
    } catch (error) {
      this.#recheckAt = 0;
      throw error;
    }
  }

  /** An id without data raises no event, yet lets a watcher that has had none resume without a gap. */
  #bookmark(): string {
    if (this.#clientHasId || this.#cursor === null) return '';
    this.#clientHasId = true;
    return `id: ${this.#cursor}\n\n`;
  }

  async #send(text: string): Promise<void> {
    this.#heartbeatAt = Date.now() + HEARTBEAT_MS;
    if (this.#response.write(text)) return;
    const drained = once(this.#response, 'drain', { signal: this.#ended.signal }).catch(() => this.end());
    await byDeadline(Date.now() + SLOW_WATCHER_MS, drained, () => this.end());
  }
}
