import QRCode from 'qrcode';
import { blacken, blankBitmap, type Bitmap } from './bitmap.ts';

const QUIET_MODULES = 4;
/** 0.75 mm on a 203 dpi head, which a phone reads at arm's length. */
const BEST_MODULE_DOTS = 6;
const LEAST_MODULE_DOTS = 2;
const MAX_SIDE_DOTS = 576;
/** What the largest code holds at correction level M. */
const MAX_BYTES = 2331;

/** Drawn as dots, since cheap printers have no QR command. Undefined when no readable code fits in `maxDots`. */
export function drawQr(text: string, maxDots: number): Bitmap | undefined {
  const data = Buffer.from(text);
  if (data.length > MAX_BYTES) return undefined;
  const { modules } = QRCode.create([{ mode: 'byte', data }], { errorCorrectionLevel: 'M' });
  const side = modules.size + 2 * QUIET_MODULES;
  const scale = Math.min(BEST_MODULE_DOTS, Math.floor(Math.min(maxDots, MAX_SIDE_DOTS) / side));
  if (scale < LEAST_MODULE_DOTS) return undefined;

  const bitmap = blankBitmap(side * scale, side * scale);
  const rowBytes = bitmap.width / 8;
  const left = (bitmap.width - modules.size * scale) >> 1;
  for (let row = 0; row < modules.size; row++) {
    const top = (QUIET_MODULES + row) * scale;
    for (let x = 0; x < modules.size * scale; x++) {
      if (modules.get(row, Math.floor(x / scale))) blacken(bitmap, left + x, top);
    }
    for (let y = top + 1; y < top + scale; y++) {
      bitmap.bits.copy(bitmap.bits, y * rowBytes, top * rowBytes, (top + 1) * rowBytes);
    }
  }
  return bitmap;
}
