import type { ImageLine, TicketLine } from './ticket.ts';

export type Bitmap = Pick<ImageLine, 'width' | 'height' | 'bits'>;

export function dotAt({ width, height, bits }: Bitmap, x: number, y: number): boolean {
  if (x < 0 || y < 0 || x >= width || y >= height) return false;
  return ((bits[y * Math.ceil(width / 8) + (x >> 3)] ?? 0) & (0x80 >> (x & 7))) !== 0;
}

function draw(width: number, height: number, isBlack: (x: number, y: number) => boolean): Bitmap {
  const stride = Math.ceil(width / 8);
  const bits = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = y * stride + (x >> 3);
      if (isBlack(x, y)) bits[index] = (bits[index] ?? 0) | (0x80 >> (x & 7));
    }
  }
  return { width, height, bits };
}

/** A whole `GS v 0` command. Dots past the edge of the paper are lost. */
export function rasterImage(command: Buffer, paperDots: number): Bitmap {
  const mode = command.readUInt8(3);
  const [across, down] = [mode & 1 ? 2 : 1, mode & 2 ? 2 : 1];
  const sent = {
    width: command.readUInt16LE(4) * 8,
    height: command.readUInt16LE(6),
    bits: new Uint8Array(command.subarray(8)),
  };
  if (across === 1 && down === 1 && sent.width <= paperDots) return sent;
  return draw(Math.min(sent.width * across, paperDots), sent.height * down, (x, y) =>
    dotAt(sent, Math.floor(x / across), Math.floor(y / down)),
  );
}

/** A whole `ESC *` command, whose bytes run down each column. */
export function columnImage(command: Buffer, paperDots: number): Bitmap {
  const sideways = {
    width: command.readUInt8(2) >= 0x20 ? 24 : 8,
    height: command.readUInt16LE(3),
    bits: command.subarray(5),
  };
  return draw(Math.min(sideways.height, paperDots), sideways.width, (x, y) => dotAt(sideways, y, x));
}

/** A binary PBM file of an image line, with a white border since a scanner needs the paper around a code. */
export function imageToPbm(line: TicketLine, marginDots = 32): Buffer {
  if (line.kind !== 'image') throw new Error(`Only an image line has dots, and this one is ${line.kind}`);
  const { width, height, bits } = draw(line.width + 2 * marginDots, line.height + 2 * marginDots, (x, y) =>
    dotAt(line, x - marginDots, y - marginDots),
  );
  return Buffer.concat([Buffer.from(`P4\n${width} ${height}\n`), bits]);
}
