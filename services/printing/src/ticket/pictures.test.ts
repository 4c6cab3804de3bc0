import { crc32, deflateSync } from 'node:zlib';
import { imageToPbm } from '@lobbypass/simulators';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { lacksZbar, pngOf, scan } from '../printing.fixture.ts';
import { isBlack } from './bitmap.ts';
import { Logos } from './logos.ts';
import { printOut } from './ticket.fixture.ts';

describe.skipIf(lacksZbar())('a scanner reads', () => {
  test.each([16, 32, 42, 48])('the login code on %i columns', (columns) => {
    const values = { username: 'Peña 3&x', password: 'a+b#%', loginUrl: 'http://wifi.example/login?dst=a%20b#top' };

    const [code] = printOut('[C][QR]', values, { columns }).lines;

    expect(code.width).toBeLessThanOrEqual(columns * 12);
    expect(scan(imageToPbm(code))).toEqual([
      'http://wifi.example/login?dst=a%20b&username=Pe%C3%B1a%203%26x&password=a%2Bb%23%25#top',
    ]);
  });

  test('the invitation to the network', () => {
    const [code] = printOut('[WIFI]', { ssid: 'Sol;Mar: "5,G"\\' }).lines;

    expect(scan(imageToPbm(code))).toEqual([String.raw`WIFI:T:nopass;S:Sol\;Mar\: \"5\,G\"\\;;`]);
  });
});

test('a code too dense for the paper is left out, and the ticket still prints', () => {
  const loginUrl = `http://wifi.example/${'ñ'.repeat(100)}`;

  expect(printOut('[QR]\n${user}[CUT]', { loginUrl }, { columns: 16 }).lines).toMatchObject([{ text: 'ann42' }]);
});

describe('logos', () => {
  /** The share of black dots between two shares of the width. */
  function blackness(bitmap, from: number, to: number) {
    const xs = Array.from({ length: bitmap.width * (to - from) }, (_, n) => bitmap.width * from + n);
    const dots = xs.flatMap((x) => Array.from({ length: bitmap.height }, (_, y) => isBlack(bitmap, x, y)));
    return dots.filter(Boolean).length / dots.length;
  }

  function craftedPng({ width, height, interlaced = 0, rows = Buffer.alloc(0) }) {
    const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
    const chunk = (type: string, ...parts: Buffer[]) => {
      const body = Buffer.concat([Buffer.from(type), ...parts]);
      return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
    };
    const header = chunk('IHDR', word(width), word(height), Buffer.of(8, 0, 0, 0, interlaced));
    const parts = [Buffer.from('89504e470d0a1a0a', 'hex'), header, chunk('IDAT', deflateSync(rows)), chunk('IEND')];
    return `data:image/png;base64,${Buffer.concat(parts).toString('base64')}`;
  }

  const jpegOf = (width: number, height: number) =>
    `data:image/jpeg;base64,${jpeg.encode({ width, height, data: Buffer.alloc(width * height * 4) }).data.toString('base64')}`;

  test('a PNG is scaled to the paper and dithered, with transparency as white', async () => {
    const bands = [
      [0, 0, 0, 255],
      [0, 0, 0, 0],
      [128, 128, 128, 255],
      [255, 255, 255, 255],
    ];
    const logos = new Logos();
    const png = pngOf(768, 100, (x) => bands[Math.floor(x / 192)]);

    const logo = await logos.draw(png, 32);

    const [printed] = printOut('[IMAGE]', {}, { logo }).lines;
    expect(printed).toMatchObject({ kind: 'image', width: 384, height: 50 });
    expect([0, 0.25, 0.5, 0.75].map((from) => blackness(printed, from, from + 0.25))).toEqual(
      [1, 0, 0.5, 0].map((share) => expect.closeTo(share, 1)),
    );
    expect(await logos.draw(png, 32)).toBe(logo);
  });

  test('a small JPEG keeps its size, and an interlaced PNG is read', async () => {
    const interlaced = craftedPng({ width: 1, height: 1, interlaced: 1, rows: Buffer.of(0, 0) });

    expect(await new Logos().draw(jpegOf(16, 2), 42)).toEqual({ width: 16, height: 2, bits: Buffer.alloc(4, 255) });
    expect(await new Logos().draw(interlaced, 42)).toEqual({ width: 8, height: 1, bits: Buffer.of(0x10) });
  });

  test('no pattern of dots spells a real-time command', async () => {
    const { bits } = await new Logos().draw(
      pngOf(16, 1, (x) => [0, 0, 0, [3, 11, 13].includes(x) ? 255 : 0]),
      42,
    );

    expect([...bits]).toEqual([0x20, 0x14]);
  });

  test.each([
    ['a huge PNG', craftedPng({ width: 50_000, height: 50_000 }), /50000 by 50000 pixels/],
    ['a huge JPEG', jpegOf(4104, 8), /4104 by 8 pixels/],
    ['more data than its size', craftedPng({ width: 1, height: 1, interlaced: 1, rows: Buffer.alloc(1e6) }), /read/],
    ['a cut-off file', pngOf(50, 50, (x, y) => [x, y, 0, 255]).slice(0, 122), /cannot be read/],
    ['no image', `data:image/png;base64,${btoa('<svg/>')}`, /cannot be read/],
  ])('%s is refused by name', async (_, logo, message) => {
    await expect(new Logos().draw(logo, 42)).rejects.toMatchObject({
      code: 'invalid',
      problem: { errors: [{ property: 'logo', message: expect.stringMatching(message) }] },
    });
  });
});

test('a login address that is no URL costs the ticket only its QR code', () => {
  expect(printOut('[QR]\n${user}[CUT]', { loginUrl: 'no address' }).lines).toMatchObject([{ text: 'ann42' }]);
});
