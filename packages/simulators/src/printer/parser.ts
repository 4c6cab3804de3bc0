/** A run of text, or one whole command named as in the manuals: `LF`, `ESC a`, `GS ( k`. */
export interface Token {
  name: string;
  /** All of it, the introducer included. */
  bytes: Buffer;
}

const CONTROLS: Record<number, string> = { 0x00: 'NUL', 0x09: 'HT', 0x0a: 'LF', 0x0d: 'CR' };
const INTRODUCERS: Record<number, string> = { 0x10: 'DLE', 0x1b: 'ESC', 0x1c: 'FS', 0x1d: 'GS' };

/** Reads the nth byte of a command. One that has yet to arrive is NaN, and so is any size made from it. */
type Peek = (index: number) => number;

const word = (at: Peek, index: number): number => at(index) + 256 * at(index + 1);
const sized = (size: number, names: string): [string, () => number][] =>
  names.split(',').map((name) => [name, () => size]);

const SIZES = new Map<string, (at: Peek) => number>([
  ...sized(3, 'DLE EOT,ESC a,ESC E,ESC -,ESC !,ESC M,ESC d,ESC J,ESC 3,ESC t'),
  ...sized(3, 'GS !,GS B,GS r,GS a,GS h,GS w,GS H'),
  ...sized(4, 'FS p'),
  // Not acted on, but skipped whole so that their arguments do not print.
  ...sized(3, 'ESC R,ESC G,ESC {,ESC =,GS I,GS f'),
  ...sized(4, 'ESC $,GS L,GS W'),
  ...sized(5, 'ESC p'),
  ['GS V', (at) => (at(2) >= 0x41 ? 4 : 3)],
  ['GS (', (at) => 5 + word(at, 3)],
  ['GS v', (at) => 8 + word(at, 4) * word(at, 6)],
  ['ESC *', (at) => 5 + word(at, 3) * (at(2) >= 0x20 ? 3 : 1)],
  ['GS k', (at) => (at(2) >= 0x41 ? 4 + at(3) : throughNul(at, 3))],
]);

function throughNul(at: Peek, from: number): number {
  let index = from;
  while (at(index) > 0) index++;
  return at(index) === 0 ? index + 1 : NaN;
}

/** Cuts a byte stream into tokens, however it is chunked. Image data is counted off, never searched for commands. */
export class Parser {
  #unread: Buffer = Buffer.alloc(0);

  *read(chunk: Buffer): Generator<Token> {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (let token = firstToken(this.#unread); token; token = firstToken(this.#unread)) {
      this.#unread = this.#unread.subarray(token.bytes.length);
      yield token;
    }
  }
}

function firstToken(bytes: Buffer): Token | undefined {
  const at: Peek = (index) => bytes[index] ?? NaN;
  const take = (name: string, size: number): Token | undefined =>
    size <= bytes.length ? { name, bytes: bytes.subarray(0, size) } : undefined;

  if (at(0) >= 0x20) {
    let size = 1;
    while (at(size) >= 0x20) size++;
    return take('text', size);
  }
  const introducer = INTRODUCERS[at(0)];
  if (!introducer) return take(CONTROLS[at(0)] ?? 'control', 1);

  const name = `${introducer} ${at(1) === 0x04 ? 'EOT' : String.fromCharCode(at(1))}`;
  const size = SIZES.get(name)?.(at) ?? 2;
  return take(name === 'GS (' ? `${name} ${String.fromCharCode(at(2))}` : name, size);
}

/** The start of a command in hex, such as `1B 70 00 19 FA`. */
export function hex({ bytes }: Token): string {
  return Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}
