import { isUtf8 } from 'node:buffer';

const MAX_WORD_BYTES = 16 << 20;
const ESCAPE = 0xdc00;
const ESCAPED = /[\udc80-\udcff]/u;

export class WireError extends Error {}

/** A router stores bytes, not text. Those that are not UTF-8 become lone surrogates, so they go back out unchanged. */
export function decodeWord(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join('');
}

export function wordBytes(word: string): Buffer {
  if (!ESCAPED.test(word)) return Buffer.from(word);
  return Buffer.concat(
    Array.from(word, (char) => (ESCAPED.test(char) ? Buffer.of(char.charCodeAt(0) - ESCAPE) : Buffer.from(char))),
  );
}

export function encodeLength(length: number): Buffer {
  if (length < 0x80) return Buffer.of(length);
  if (length < 0x4000) return Buffer.of(0x80 | (length >> 8), length);
  if (length < 0x200000) return Buffer.of(0xc0 | (length >> 16), length >> 8, length);
  if (length < 0x10000000) return Buffer.of(0xe0 | (length >> 24), length >> 16, length >> 8, length);
  return Buffer.of(0xf0, length >>> 24, length >> 16, length >> 8, length);
}

export function encodeSentence(words: readonly string[]): Buffer {
  const parts: Buffer[] = [];
  for (const word of words) {
    const bytes = wordBytes(word);
    parts.push(encodeLength(bytes.length), bytes);
  }
  parts.push(encodeLength(0));
  return Buffer.concat(parts);
}

/** Cuts a byte stream into sentences, however it is chunked. */
export class SentenceReader {
  #unread: Buffer = Buffer.alloc(0);
  #words: string[] = [];

  *read(chunk: Buffer): Generator<string[]> {
    this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, chunk]) : chunk;
    for (let word = this.#nextWord(); word; word = this.#nextWord()) {
      if (word.length > 0) this.#words.push(decodeWord(word));
      else if (this.#words.length > 0) yield this.#words.splice(0);
    }
  }

  #nextWord(): Buffer | undefined {
    const bytes = this.#unread;
    const first = bytes[0];
    if (first === undefined) return undefined;
    if (first >= 0xf8) throw new WireError('reserved control byte');

    // Each leading one bit announces one more byte of length.
    const prefix = 1 + Math.clz32(~first << 24);
    if (bytes.length < prefix) return undefined;
    let length = first & (0xff >> prefix);
    for (let at = 1; at < prefix; at++) length = length * 256 + bytes.readUInt8(at);
    if (length > MAX_WORD_BYTES) throw new WireError('word too long');
    if (bytes.length < prefix + length) return undefined;

    this.#unread = bytes.subarray(prefix + length);
    return bytes.subarray(prefix, prefix + length);
  }
}
