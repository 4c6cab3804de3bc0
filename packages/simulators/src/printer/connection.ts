import type { Socket } from 'node:net';
import { reset } from '../listener.ts';
import { Job, type Mechanism } from './job.ts';
import type { PrinterSettings } from './options.ts';

const RECEIVE_BUFFER_BYTES = 4096;
const TICK_MS = 20;

/** Moves one connection's bytes into a job, at the printer's pace. */
export class Connection {
  readonly job: Job;
  readonly #socket: Socket;
  readonly #settings: PrinterSettings;
  readonly #taken: Buffer[];
  readonly #release: () => void;
  #takenBytes = 0;
  #waiting: Buffer = Buffer.alloc(0);
  #timer: NodeJS.Timeout | undefined;
  #clientFinished = false;
  #finished = false;

  /** Appends what the printer reads to `taken`, and calls `release` once, when the printer is free again. */
  constructor(socket: Socket, mechanism: Mechanism, taken: Buffer[], release: () => void) {
    this.#socket = socket;
    this.#settings = mechanism.settings;
    this.#taken = taken;
    this.#release = release;
    this.job = new Job(mechanism, (bytes) => socket.writable && socket.write(bytes));

    socket.on('data', (chunk: Buffer) => {
      this.#waiting = Buffer.concat([this.#waiting, chunk]);
      this.#advance();
    });
    socket.on('end', () => {
      this.#clientFinished = true;
      this.#advance();
    });
    // After a reset, whatever was still waiting is lost.
    socket.on('close', () => this.#finish());
    // A connection that stalled may have been closed, empty, before its turn came.
    this.#clientFinished = socket.readableEnded;
    this.job.report();
    queueMicrotask(() => this.#advance());
  }

  #advance(): void {
    if (this.#finished) return;
    if (!this.#settings.slow) this.#take(Infinity);
    else if (this.#waiting.length > 0) this.#timer ??= this.#scheduleTick();

    if (this.#waiting.length > RECEIVE_BUFFER_BYTES) this.#socket.pause();
    else this.#socket.resume();

    if (this.#clientFinished && this.#waiting.length === 0) {
      this.#finish();
      if (!this.#settings.neverCloses) this.#socket.end();
    }
  }

  #scheduleTick(): NodeJS.Timeout {
    const { slow } = this.#settings;
    const since = performance.now();
    const tick = (): void => {
      this.#timer = undefined;
      // Writing is how a printer learns that the client has gone: the answer is a reset.
      if (this.#settings.unpromptedStatus) this.job.report();
      this.#take(Math.max(1, Math.round(((performance.now() - since) * slow) / 1000)));
      this.#advance();
    };
    return setTimeout(tick, Math.max(TICK_MS, 1000 / slow));
  }

  #take(limit: number): void {
    if (this.#waiting.length === 0) return;
    const untilCut = Math.max(0, this.#settings.cutAfterBytes - this.#takenBytes);
    const chunk = this.#waiting.subarray(0, Math.min(limit, untilCut));
    this.#waiting = this.#waiting.subarray(chunk.length);
    this.#takenBytes += chunk.length;
    this.#taken.push(chunk);
    this.job.take(chunk);
    if (chunk.length < untilCut) return;
    this.#finish();
    reset(this.#socket);
  }

  #finish(): void {
    if (this.#finished) return;
    this.#finished = true;
    clearTimeout(this.#timer);
    this.job.finish();
    this.#release();
  }
}
