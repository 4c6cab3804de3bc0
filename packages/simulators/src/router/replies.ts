import type { Socket } from 'node:net';
import type { Row } from './command.ts';
import type { RouterState } from './state.ts';
import type { Trap } from './trap.ts';
import { encodeSentence } from './wire.ts';

/** Writes reply sentences to one connection, whole or a byte at a time. */
export class Replies {
  readonly #socket: Socket;
  readonly #state: RouterState;
  #unsent: Buffer[] = [];
  #scheduled = false;
  #ending = false;
  #waiters: (() => void)[] = [];

  constructor(socket: Socket, state: RouterState) {
    this.#socket = socket;
    this.#state = state;
    socket.on('drain', () => this.#wake());
  }

  send(word: '!re' | '!done' | '!empty' | '!trap', tag: string | undefined, row: Row = {}): void {
    const words: string[] = [word];
    for (const [name, value] of Object.entries(row)) if (value !== undefined) words.push(`=${name}=${value}`);
    if (tag !== undefined)
      words.splice(this.#state.settings.tagPosition === 'first' ? 1 : words.length, 0, `.tag=${tag}`);
    this.#queue(words);
  }

  trap(tag: string | undefined, { category, message }: Trap): void {
    this.send('!trap', tag, { category, message });
  }

  /** Closes once everything queued has gone out, after `!fatal` if there is a reason. */
  end(reason?: string): void {
    if (reason !== undefined) this.#queue(['!fatal', reason]);
    this.#ending = true;
    this.#schedule();
  }

  /** Calls back when the client has taken what was sent, and other connections have had a turn. */
  whenDrained(waiter: () => void): void {
    this.#waiters.push(waiter);
    this.#schedule();
  }

  #queue(words: string[]): void {
    if (this.#ending) return;
    this.#unsent.push(encodeSentence(words));
    this.#schedule();
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    if (this.#state.settings.byteByByte) setImmediate(() => this.#flush());
    else queueMicrotask(() => this.#flush());
  }

  #flush(): void {
    this.#scheduled = false;
    const bytes = Buffer.concat(this.#unsent.splice(0));
    if (!this.#socket.writable) return;

    const size = this.#state.settings.byteByByte ? 1 : bytes.length;
    if (bytes.length > 0) this.#socket.write(bytes.subarray(0, size));
    if (bytes.length > size) {
      this.#unsent.push(bytes.subarray(size));
      this.#schedule();
    } else if (this.#ending) this.#socket.destroySoon();
    else this.#wake();
  }

  #wake(): void {
    if (this.#unsent.length > 0 || this.#socket.writableNeedDrain) return;
    for (const waiter of this.#waiters.splice(0)) setImmediate(waiter);
  }
}
