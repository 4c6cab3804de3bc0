import { Interpreter, type Output } from './interpreter.ts';
import type { PrinterSettings } from './options.ts';
import { Parser, type Token } from './parser.ts';
import { automaticStatus, completion, isOffline, queuedStatus, realTimeStatus } from './status.ts';

/** What all connections to one printer share. */
export interface Mechanism {
  settings: PrinterSettings;
  output: Output;
  /** Work that waits for paper or for the cover. */
  held: (() => void)[];
}

/** The bytes of one connection: answers what is real-time at once, and takes the rest in turn. */
export class Job {
  readonly #mechanism: Mechanism;
  readonly #send: (bytes: Buffer) => void;
  readonly #parser = new Parser();
  readonly #interpreter: Interpreter;
  #reporting = false;

  constructor(mechanism: Mechanism, send: (bytes: Buffer) => void) {
    this.#mechanism = mechanism;
    this.#send = send;
    this.#interpreter = new Interpreter(mechanism.settings, mechanism.output);
  }

  take(chunk: Buffer): void {
    const { settings, held } = this.#mechanism;
    for (const token of this.#parser.read(chunk)) {
      if (token.name === 'DLE EOT' && settings.answersDleEot) {
        this.#answer(realTimeStatus(token.bytes.readUInt8(2), settings));
      } else if (!isOffline(settings)) this.#run(token);
      else if (settings.buffersWhenOffline) held.push(() => this.#run(token));
    }
  }

  finish(): void {
    const { held } = this.#mechanism;
    if (held.length > 0) held.push(() => this.#interpreter.finish());
    else this.#interpreter.finish();
  }

  /** Sends a status report, if they are switched on. */
  report(): void {
    const { settings } = this.#mechanism;
    if (this.#reporting || settings.unpromptedStatus) this.#answer(automaticStatus(settings));
  }

  #run(token: Token): void {
    const { settings } = this.#mechanism;
    const { name, bytes } = token;
    if (name === 'GS a') {
      this.#reporting = bytes[2] !== 0;
      if (this.#reporting) this.report();
    } else if (name === 'GS r' && settings.answersGsR) this.#answer(queuedStatus(bytes.readUInt8(2), settings));
    else if (name === 'GS ( H' && settings.answersGsH) this.#answer(completion(bytes));
    else if (settings.printsUnknown && ['DLE EOT', 'GS r', 'GS ( H'].includes(name)) this.#interpreter.reject(token);
    else this.#interpreter.run(token);
  }

  #answer(bytes: Buffer | undefined): void {
    if (bytes && !this.#mechanism.settings.mute) this.#send(bytes);
  }
}
