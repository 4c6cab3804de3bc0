import { expect, test } from 'vitest';
import { bytes } from '../socket.fixture.ts';
import { decodeEscPos } from './decode.ts';
import { imageToPbm } from './image.ts';
import type { DecodeOptions } from './options.ts';
import { Parser } from './parser.ts';
import { renderTicket } from './render-ticket.ts';

const decode = (hex: string, options?: DecodeOptions) => decodeEscPos(bytes(hex), options);
const lines = (hex: string, options?: DecodeOptions) => decode(hex, options).tickets.flatMap((ticket) => ticket.lines);
const plain = { bold: false, underline: false, wide: false, tall: false };

test.each<[string, string, string[], DecodeOptions?]>([
  ['cuts part tickets, and the rest is one more', '41 0a 1d5600 42 0a 1d564200 43 0a', ['A', 'B', 'C']],
  ['a line that is never fed does not print', '41 0a 42', ['A']],
  ['blank paper after a cut is no ticket', '41 0a 1d5601 0a 0d', ['A']],
  ['a cut in the middle of a line does nothing', '41 1d5600 42 0a', ['AB']],
  ['a cut without a feed leaves lines behind', '41 0a 42 0a 1d5600 1d564200', ['A', 'B'], { bladeGapLines: 1 }],
  ['initialising empties the line', '41 1b40 42 0a', ['B']],
  ['ESC d feeds lines', '41 1b6403 42 0a', ['A\n\n\nB']],
  ['text wraps at the character', '41 42 43 44 45 0a', ['ABCD\nE'], { columns: 4 }],
  ['a full line is not followed by a blank one', '41 42 0a 43 0a', ['AB\nC'], { columns: 2 }],
  ['wide text takes two columns', '1d2110 41 42 43 0a', ['AB\nC'], { columns: 4 }],
  ['font B fits a third more', '1b4d01 41 42 43 44 45 0a', ['ABCD\nE'], { columns: 3 }],
  ['tables choose the code page', 'a4 1b7413 d5 1b7410 80 1b7411 80 0a', ['ñ€€А']],
  ['another maker numbers them otherwise', '1b740e d5 0a', ['€'], { codePages: { 14: 'cp858' } }],
  ['two-byte mode lasts until FS .', '1b40 d6d0 1c2e a4 0a', ['中ñ'], { kanjiMode: true }],
  ['a clone prints what it does not know', '1b7a 41 0a', ['zA'], { printsUnknown: true }],
])('%s', (_title, hex, texts, options) => {
  expect(decode(hex, options).tickets.map(({ text }) => text)).toEqual(texts);
});

test('styles part a line into spans and last across lines', () => {
  expect(lines('1b6101 41 1b4501 1b2d01 42 1b2130 43 0a 44 0a')).toEqual([
    {
      kind: 'text',
      align: 'center',
      text: 'ABC',
      spans: [
        { ...plain, text: 'A' },
        { ...plain, text: 'B', bold: true, underline: true },
        { ...plain, text: 'C', wide: true, tall: true },
      ],
    },
    { kind: 'text', align: 'center', text: 'D', spans: [{ ...plain, text: 'D', wide: true, tall: true }] },
  ]);
});

test('alignment and logos count only at the start of a line', () => {
  const { tickets, ignoredCommands } = decode('41 1b6102 1c700100 0a 1b6102 1c700100');

  expect(tickets[0]?.lines).toMatchObject([
    { text: 'A', align: 'left' },
    { kind: 'logo', align: 'right', number: 1 },
  ]);
  expect(ignoredCommands).toEqual(['1B 61 02', '1C 70 01 00']);
});

test('unknown commands and code tables are recorded', () => {
  const { unknownCommands } = decode('1b40 1c2e 1b4d00 1b7a 1b7463 1b70003232 07');
  expect(unknownCommands).toEqual(['1B 7A', '1B 74 63', '1B 70 00 32 32', '07']);
});

test('QR codes and barcodes give their data', () => {
  const qr = '1d286b040031413200 1d286b0300314306 1d286b0300314531 1d286b0500315030 6869 1d286b0300315130';
  expect(lines(`${qr} 1d6840 1d6b4904 7b42 3432`)).toEqual([
    { kind: 'qr', align: 'left', data: 'hi' },
    { kind: 'barcode', align: 'left', data: '42' },
  ]);
});

test('raster bands join into one image, which exports as PBM', () => {
  const [image, ...others] = lines('1d763000 0100 0200 f00f 1d763000 0100 0100 aa');

  expect(others).toEqual([]);
  expect(image).toEqual({ kind: 'image', align: 'left', width: 8, height: 3, bits: Uint8Array.of(0xf0, 0x0f, 0xaa) });
  expect(image && imageToPbm(image, 0)).toEqual(Buffer.from('P4\n8 3\n\xf0\x0f\xaa', 'latin1'));
});

test('a column image is turned upright', () => {
  const bits = Uint8Array.of(0x80, ...Array<number>(22).fill(0), 0x40);
  expect(lines('1b2a21 0200 800000 000001 0a')).toEqual([{ kind: 'image', align: 'left', width: 2, height: 24, bits }]);
});

test('commands are the same when they arrive a byte at a time', () => {
  const parser = new Parser();
  const stream = bytes('1b40 1d763000 0300 0100 100401 1d6b04 41 00 1d2848 0600 3030 61626364 100404 1d564200');

  const names = [...stream].flatMap((byte) => [...parser.read(Buffer.of(byte))]).map(({ name }) => name);

  expect(names).toEqual(['ESC @', 'GS v', 'GS k', 'GS ( H', 'DLE EOT', 'GS V']);
});

test('a ticket is drawn in a frame, with a blocky image at one pixel to a block', () => {
  const { tickets } = decode('1b6101 1b4501 4869 0a 1d763000 0100 0400 cccc3333 1b6102 1b4500 21 0a 1d564200');

  expect(tickets.map((ticket) => renderTicket(ticket, { columns: 8 }).split('\n'))).toEqual([
    [
      '┌────────────┐',
      '│            │',
      '│     Hi     │',
      '│            │',
      '│    ▀▄▀▄    │',
      '│            │',
      '│         !  │',
      '│            │',
      '└────────────┘',
    ],
  ]);
  expect(tickets.map((ticket) => renderTicket(ticket, { color: true })).join()).toContain('\u001b[1mHi');
});
