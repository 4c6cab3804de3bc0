import type { Refusal } from '@lobbypass/contracts';
import { coverOpen, faulty, paperOut } from './troubles.ts';

/** `DLE EOT` 1, 2 and 4: whether it is offline, why, and its paper. They are answered at once, even when offline. */
export const QUESTIONS = [1, 2, 4];
/** `GS r 1`. It waits its turn in the printer's buffer, so its answer shows that all before it has been taken. */
export const ASK_RECEIPT = Buffer.of(0x1d, 0x72, 1);

const REPORT_BYTES = 4;
/** Each sensor sets a pair of bits, which tells a receipt from the ACK that some models send after a stored logo. */
const RECEIPTS = [0x00, 0x03, 0x0c, 0x0f];

/** Sorts the bytes that a printer sends on one connection. The kinds differ in their fixed bits. */
export class Answers {
  /** How many answers to `ASK_RECEIPT` have come. */
  receipts = 0;
  #sensors = 0;
  #reportBytesLeft = 0;
  #asked: number[] = [];
  #status: number[] = [];

  /** The bytes that ask these questions. Answers say nothing of their question, so they are matched by order. */
  ask(questions: number[]): Buffer {
    this.#asked = questions;
    this.#status = [];
    return Buffer.from(questions.flatMap((question) => [0x10, 0x04, question]));
  }

  take(bytes: Buffer): void {
    for (const byte of bytes) {
      if (this.#reportBytesLeft > 0) this.#reportBytesLeft--;
      // An unprompted report, left switched on by another program. Its last three bytes would pass for receipts.
      else if ((byte & 0x93) === 0x10) this.#reportBytesLeft = REPORT_BYTES - 1;
      else if ((byte & 0x93) === 0x12 && !this.hasStatus) this.#status.push(byte);
      else if (RECEIPTS.includes(byte & 0x9f)) {
        this.receipts++;
        this.#sensors = byte;
      }
    }
  }

  get hasStatus(): boolean {
    return this.hasAnyStatus && this.#status.length === this.#asked.length;
  }

  get hasAnyStatus(): boolean {
    return this.#status.length > 0;
  }

  get paperLow(): boolean {
    return (this.#answerTo(4) & 0x0c) !== 0 || (this.#sensors & 0x03) !== 0;
  }

  /** What keeps the printer from printing, if it has said so. */
  trouble(printer: string): Refusal | undefined {
    const [general = 0, cause = 0, paper = 0] = QUESTIONS.map((question) => this.#answerTo(question));
    // The cover comes first, since an open one also lifts the paper off its sensor.
    if (cause & 0x04) return coverOpen(printer);
    if (cause & 0x20 || paper & 0x60 || this.#sensors & 0x0c) return paperOut(printer);
    if (!(general & 0x08 || cause & 0x40)) return undefined;
    return faulty(printer, 'reports a fault. Clear any paper jam, switch it off and on, then print again.');
  }

  #answerTo(question: number): number {
    return (this.hasStatus && this.#status[this.#asked.indexOf(question)]) || 0;
  }
}
