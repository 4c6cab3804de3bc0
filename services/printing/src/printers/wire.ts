import { connect, type Socket } from 'node:net';
import { Answers } from './status.ts';

/** A socket to a printer, seen as facts that can be waited for. One caller waits at a time. */
export class Wire {
  readonly answers = new Answers();
  connected = false;
  /** The printer has closed its side in good order. */
  ended = false;
  error: Error | undefined;
  /** When the printer last sent a byte, or the last of ours was handed to the network. */
  lastActive = Date.now();
  readonly #socket: Socket;
  #changed = (): void => {};

  constructor(host: string, port: number) {
    const note =
      <T>(record: (value: T) => unknown) =>
      (value: T): void => {
        record(value);
        this.lastActive = Date.now();
        this.#changed();
      };
    this.#socket = connect({ host, port, noDelay: true });
    this.#socket.on(
      'connect',
      note(() => (this.connected = true)),
    );
    this.#socket.on(
      'data',
      note((bytes: Buffer) => this.answers.take(bytes)),
    );
    this.#socket.on(
      'finish',
      note(() => {}),
    );
    this.#socket.on(
      'end',
      note(() => (this.ended = true)),
    );
    this.#socket.on(
      'error',
      note((error: Error) => (this.error ??= error)),
    );
  }

  get isOver(): boolean {
    return this.ended || this.error !== undefined;
  }

  /** All that was written, and the half-close, is with the operating system. */
  get isFlushed(): boolean {
    return this.#socket.writableFinished;
  }

  write(bytes: Buffer): void {
    this.lastActive = Date.now();
    this.#socket.write(bytes);
  }

  /** Says that nothing more will come, and keeps reading: closing outright would lose what a slow printer has not taken. */
  halfClose(): void {
    this.#socket.end();
  }

  /** Waits until `done`, the end of the connection, or the time that `limit` gives, and returns `done()`. */
  async until(done: () => boolean, limit: () => number): Promise<boolean> {
    while (!done() && !this.isOver && Date.now() < limit()) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.#changed = resolve;
        // After a stall of our own, timers run before sockets are read, and an answer that is waiting would be missed.
        timer = setTimeout(() => setImmediate(resolve), limit() - Date.now());
      });
      clearTimeout(timer);
    }
    return done();
  }

  destroy(): void {
    this.#socket.destroy();
  }

  /** Also drops what the operating system still holds, which it would otherwise deliver minutes later. */
  abort(): void {
    const socket = this.#socket;
    // libuv refuses a reset in the instant of a half-close.
    const isHalfClosing = socket.writableEnded && !socket.writableFinished && socket.writableLength === 0;
    if (this.connected && !socket.destroyed && !isHalfClosing) socket.resetAndDestroy();
    else socket.destroy();
    this.error ??= new Error('Lobbypass had to stop sending');
    this.#changed();
  }
}
