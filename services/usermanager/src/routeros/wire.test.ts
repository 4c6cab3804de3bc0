import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeSentence, MAX_SENTENCE_BYTES, parseReply, ProtocolError, SentenceReader } from './wire.ts';

const SEEDED = { seed: 8728, numRuns: 300 };
const bytes = (minLength = 0) =>
  fc.uint8Array({ minLength, maxLength: 300, size: 'max' }).map((array) => Buffer.from(array));

function readInChunks(stream, sizes) {
  const reader = new SentenceReader();
  const sentences = [];
  for (let at = 0, turn = 0; at < stream.length; turn++) {
    const size = sizes[turn % sizes.length];
    sentences.push(...reader.read(stream.subarray(at, at + size)));
    at += size;
  }
  return sentences;
}

test.each([
  [0x7f, '7f'],
  [0x80, '8080'],
  [0x3fff, 'bfff'],
  [0x4000, 'c04000'],
  [0x1f_ffff, 'dfffff'],
  [0x20_0000, 'e0200000'],
])('a word of %i bytes has the prefix %s', (length, prefix) => {
  const encoded = encodeSentence([Buffer.alloc(length, 'x')]);

  expect(encoded.subarray(0, prefix.length / 2 + 1).toString('hex')).toBe(`${prefix}78`);
  expect(readInChunks(encoded, [1, 1, 1, 1, length]).map(([word]) => word.length)).toEqual([length]);
});

test('sentences survive any cutting of the stream', () => {
  const sentences = fc.array(fc.array(bytes(1), { minLength: 1, maxLength: 5 }), { maxLength: 5 });
  const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
  fc.assert(
    fc.property(sentences, sizes, (sent, cuts) => {
      expect(readInChunks(Buffer.concat(sent.map(encodeSentence)), cuts)).toEqual(sent);
    }),
    SEEDED,
  );
});

test('any value comes back as it was sent, and never as another attribute or tag', () => {
  const value = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('=a=b', '.tag=9', '\0', '|?x'));
  fc.assert(
    fc.property(value, fc.boolean(), (text, tagFirst) => {
      const words = tagFirst ? ['.tag=7', `=name=${text}`] : [`=name=${text}`, '.tag=7'];
      const { type, tag, row } = parseReply(readInChunks(encodeSentence(['!re', ...words]), [3])[0]);
      expect([type, tag, row.entries()]).toEqual(['!re', '7', [['name', text]]]);
    }),
    SEEDED,
  );
});

test('noise is read the same however it is cut, and fails only as a protocol error', () => {
  const outcome = (noise, cuts) => {
    try {
      return readInChunks(noise, cuts).map((sentence) => parseReply(sentence).row.entries());
    } catch (error) {
      expect(error).toBeInstanceOf(ProtocolError);
      return error.message;
    }
  };
  const noise = fc.array(fc.oneof(fc.nat(6), fc.nat(255), fc.constant(0x3d)), { maxLength: 80 }).map(Buffer.from);
  fc.assert(
    fc.property(noise, (stream) => void expect(outcome(stream, [1])).toEqual(outcome(stream, [1000]))),
    SEEDED,
  );
});

test('an oversized word is refused from its prefix alone, and an empty one is never sent', () => {
  const prefix = Buffer.alloc(5, 0xf0);
  prefix.writeUInt32BE(MAX_SENTENCE_BYTES + 1, 1);

  expect(() => readInChunks(prefix, [5])).toThrow(/too long/);
  expect(() => encodeSentence(['/system/identity/print', '', '/system/reboot'])).toThrow(/empty/);
});
