import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** Text goes out as UTF-8. Bytes go out as they are, for names that the router holds in some other character set. */
export type Word = string | Buffer;

/** Far above any real word, such as a script's source, and low enough that a stranger on the port costs little. */
export const MAX_SENTENCE_BYTES = 4 * 1024 * 1024;
const MAX_SENTENCE_WORDS = 10_000;

export class ProtocolError extends Error {}

function lengthPrefix(length: number): Buffer {
  const size = length < 0x80 ? 1 : length < 0x4000 ? 2 : length < 0x20_0000 ? 3 : 4;
  const prefix = Buffer.alloc(size);
  prefix.writeUIntBE(length, 0, size);
  prefix.writeUInt8(prefix.readUInt8(0) | ((0xff00 >> (size - 1)) & 0xff), 0);
  return prefix;
}

export function encodeSentence(words: readonly Word[]): Buffer {
  const parts = words.flatMap((word) => {
    const bytes = typeof word === 'string' ? Buffer.from(word) : word;
    // An empty word would end the sentence, and what follows would run as a command of its own.
    if (bytes.length === 0) throw new RangeError('A RouterOS word cannot be empty');
    return [lengthPrefix(bytes.length), bytes];
  });
  return Buffer.concat([...parts, lengthPrefix(0)]);
}

/** Cuts a stream into sentences, wherever its chunks end. */
export class SentenceReader {
  #unread: Buffer = Buffer.alloc(0);
  #words: Buffer[] = [];
  #bytes = 0;

  /** The sentences that `chunk` completes. After a ProtocolError the stream is beyond repair. */
  *read(chunk: Buffer): Generator<Buffer[]> {
    this.#unread = this.#unread.length === 0 ? chunk : Buffer.concat([this.#unread, chunk]);
    for (let word = this.#nextWord(); word; word = this.#nextWord()) {
      if (word.length > 0) {
        this.#bytes += word.length;
        if (this.#words.push(word) > MAX_SENTENCE_WORDS) throw new ProtocolError('A reply has too many words');
      } else if (this.#words.length > 0) {
        const sentence = this.#words;
        this.#words = [];
        this.#bytes = 0;
        yield sentence;
      }
    }
  }

  #nextWord(): Buffer | undefined {
    const first = this.#unread[0];
    if (first === undefined) return undefined;
    // The prefix is one byte, and one more for each leading 1 bit.
    const size = Math.clz32(~(first << 24)) + 1;
    if (size > 5) throw new ProtocolError('A reply holds a reserved byte');
    if (this.#unread.length < size) return undefined;

    const length = this.#unread.subarray(1, size).reduce((sum, byte) => sum * 256 + byte, first & (0xff >> size));
    if (this.#bytes + length > MAX_SENTENCE_BYTES) throw new ProtocolError('A reply is too long');
    if (this.#unread.length < size + length) return undefined;

    const word = this.#unread.subarray(size, size + length);
    this.#unread = this.#unread.subarray(size + length);
    return word;
  }
}

/** Old WinBox stores text in the Windows code page of whoever typed it. Western European is the likeliest. */
export const decodeText = (bytes: Buffer): string =>
  isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'win1252');

/** The attributes of one reply. */
export class Row {
  readonly #values = new Map<string, Buffer>();

  constructor(words: readonly Buffer[]) {
    for (const word of words) {
      if (word[0] !== 0x3d) continue;
      const split = word.indexOf('=', 1);
      const end = split < 0 ? word.length : split;
      this.#values.set(decodeText(word.subarray(1, end)), word.subarray(end + 1));
    }
  }

  bytes(name: string): Buffer | undefined {
    return this.#values.get(name);
  }

  /** Empty when the attribute is absent, as the router leaves out those that are unset. */
  text(name: string): string {
    const value = this.#values.get(name);
    return value ? decodeText(value) : '';
  }

  /** Undefined when the attribute is absent. */
  flag(name: string): boolean | undefined {
    return this.#values.has(name) ? ['true', 'yes'].includes(this.text(name)) : undefined;
  }

  entries(): [string, string][] {
    return [...this.#values].map(([name, value]) => [name, decodeText(value)]);
  }
}

export interface Reply {
  /** `!re`, `!done`, `!trap`, `!fatal`, `!empty`, or whatever a later RouterOS adds. */
  type: string;
  tag: string | undefined;
  row: Row;
}

export function parseReply([first, ...words]: Buffer[]): Reply {
  const tag = words.find((word) => word[0] === 0x2e && word.toString('latin1', 0, 5) === '.tag=');
  return { type: first?.toString() ?? '', tag: tag?.toString('latin1', 5), row: new Row(words) };
}
