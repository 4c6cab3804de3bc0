import { dotAt, type Bitmap } from './image.ts';
import { DOTS_PER_COLUMN } from './paper.ts';

const BLOCKS = [' ', '▀', '▄', '█'];

/** Rows of characters, each two square pixels tall, at most `columns` wide. */
export function halfBlocks(image: Bitmap, columns: number): string[] {
  const ink = measureInk(image);
  if (!ink) return [];
  const { left, top, width, height, grain } = ink;

  // A QR code drawn one pixel to a module can be scanned off the screen; at any other scale it is mush.
  const exact = grain > 1 && width / grain <= columns;
  const scale = exact ? grain : Math.max(DOTS_PER_COLUMN / 2, Math.ceil(width / columns));
  const isBlack = (column: number, row: number): number => {
    let black = 0;
    for (let y = 0; y < scale; y++) {
      for (let x = 0; x < scale; x++) black += Number(dotAt(image, left + column * scale + x, top + row * scale + y));
    }
    return Number(black * 2 >= scale * scale);
  };

  return Array.from({ length: Math.ceil(height / scale / 2) }, (_row, row) =>
    Array.from(
      { length: Math.ceil(width / scale) },
      (_column, column) => BLOCKS[isBlack(column, 2 * row) + 2 * isBlack(column, 2 * row + 1)],
    ).join(''),
  );
}

interface Ink {
  left: number;
  top: number;
  width: number;
  height: number;
  /** The side of the largest squares that the picture is made of. */
  grain: number;
}

function measureInk(image: Bitmap): Ink | undefined {
  const xEdges = new Set<number>();
  const yEdges = new Set<number>();
  for (let y = 0; y <= image.height; y++) {
    for (let x = 0; x <= image.width; x++) {
      const dot = dotAt(image, x, y);
      if (dot !== dotAt(image, x - 1, y)) xEdges.add(x);
      if (dot !== dotAt(image, x, y - 1)) yEdges.add(y);
    }
  }
  if (xEdges.size === 0) return undefined;

  const [left, top] = [Math.min(...xEdges), Math.min(...yEdges)];
  const offsets = [...[...xEdges].map((x) => x - left), ...[...yEdges].map((y) => y - top)];
  return {
    left,
    top,
    width: Math.max(...xEdges) - left,
    height: Math.max(...yEdges) - top,
    grain: offsets.reduce(gcd),
  };
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
