import { setImmediate as yieldTurn } from 'node:timers/promises';
import { Refusal } from '@lobbypass/contracts';
import { sha256 } from '@lobbypass/runtime';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { blacken, blankBitmap, paperDots, type Bitmap } from './bitmap.ts';
import { decodeImage, type Pixels } from './decode-image.ts';

/** 60 mm on a 203 dpi head. */
const MAX_LOGO_HEIGHT_DOTS = 480;
const MAX_CACHED = 1000;
const MAX_WAITING = 100;
const ROWS_PER_TURN = 32;

/** Logos as dots, each decoded once for each width of paper. */
export class Logos {
  readonly #cache = new LRUCache<string, Promise<Bitmap>>({ max: MAX_CACHED });
  /** One at a time, since a decoded image can take 64 MiB. */
  readonly #inTurn = pLimit(1);

  /** Refuses with `invalid` when the logo cannot be decoded. */
  async draw(logo: string, columns: number): Promise<Bitmap> {
    const key = `${columns} ${sha256(logo)}`;
    const known = this.#cache.get(key);
    if (known) return known;
    if (this.#inTurn.activeCount + this.#inTurn.pendingCount >= MAX_WAITING) {
      throw new Refusal('overloaded', 'Too many logos are waiting to be read. Try again in a moment.');
    }
    const bitmap = this.#inTurn(async () => dither(await shrink(await decodeImage(logo), paperDots(columns))));
    this.#cache.set(key, bitmap);
    bitmap.catch(() => this.#cache.delete(key));
    return bitmap;
  }
}

interface Shades {
  width: number;
  height: number;
  /** From 0 for white to 1 for black. */
  ink: Float32Array;
}

/** Averages the pixels under each dot, with transparency as white. A small image keeps its size. */
async function shrink(source: Pixels, maxWidth: number): Promise<Shades> {
  const scale = Math.min(1, maxWidth / source.width, MAX_LOGO_HEIGHT_DOTS / source.height);
  const width = Math.max(1, Math.round(source.width * scale));
  const height = Math.max(1, Math.round(source.height * scale));
  const sums = new Float32Array(width * height);
  const counts = new Uint32Array(width * height);
  const byte = (index: number): number => (source.data[index] ?? 0) / 255;

  for (let y = 0; y < source.height; y++) {
    const row = Math.floor((y * height) / source.height) * width;
    for (let x = 0; x < source.width; x++) {
      const pixel = (y * source.width + x) * 4;
      const light = 0.299 * byte(pixel) + 0.587 * byte(pixel + 1) + 0.114 * byte(pixel + 2);
      const dot = row + Math.floor((x * width) / source.width);
      sums[dot] = (sums[dot] ?? 0) + (1 - light) * byte(pixel + 3);
      counts[dot] = (counts[dot] ?? 0) + 1;
    }
    if (y % ROWS_PER_TURN === 0) await yieldTurn();
  }
  return { width, height, ink: sums.map((sum, dot) => sum / (counts[dot] ?? 1)) };
}

/** Floyd–Steinberg. */
function dither({ width, height, ink }: Shades): Bitmap {
  const bitmap = blankBitmap(width, height);
  const left = (bitmap.width - width) >> 1;
  const spread = (x: number, y: number, error: number): void => {
    if (x >= 0 && x < width && y < height) ink[y * width + x] = (ink[y * width + x] ?? 0) + error;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const wanted = ink[y * width + x] ?? 0;
      if (wanted >= 0.5) blacken(bitmap, left + x, y);
      const error = (wanted >= 0.5 ? wanted - 1 : wanted) / 16;
      spread(x + 1, y, error * 7);
      spread(x - 1, y + 1, error * 3);
      spread(x, y + 1, error * 5);
      spread(x + 1, y + 1, error);
    }
  }
  return withoutRealTimeCommands(bitmap);
}

const DLE = 0x10;
const REAL_TIME_COMMANDS = [0x04, 0x05, 0x14];

/** A printer may obey these even in the middle of an image. Moving one dot aside is enough to spoil them. */
function withoutRealTimeCommands(bitmap: Bitmap): Bitmap {
  const { bits } = bitmap;
  for (let at = bits.indexOf(DLE); at >= 0; at = bits.indexOf(DLE, at + 1)) {
    if (REAL_TIME_COMMANDS.includes(bits[at + 1] ?? 0)) bits[at] = DLE << 1;
  }
  return bitmap;
}
