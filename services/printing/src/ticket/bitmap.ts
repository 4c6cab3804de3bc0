import { DOTS_PER_COLUMN } from '@lobbypass/contracts';

/** Dots as ESC/POS and PDF both take them: 1 is black, the top bit is leftmost, and `width` is a multiple of 8. */
export interface Bitmap {
  width: number;
  height: number;
  bits: Buffer;
}

/** The widest bitmap that fits a line of text. */
export const paperDots = (columns: number): number => Math.floor((columns * DOTS_PER_COLUMN) / 8) * 8;

/** A white bitmap that is at least `width` wide. */
export function blankBitmap(width: number, height: number): Bitmap {
  const rowBytes = Math.ceil(width / 8);
  return { width: rowBytes * 8, height, bits: Buffer.alloc(rowBytes * height) };
}

export function blacken({ width, bits }: Bitmap, x: number, y: number): void {
  const index = (y * width + x) >> 3;
  bits[index] = (bits[index] ?? 0) | (0x80 >> (x & 7));
}

export const isBlack = ({ width, bits }: Bitmap, x: number, y: number): boolean =>
  ((bits[(y * width + x) >> 3] ?? 0) & (0x80 >> (x & 7))) !== 0;
