import type { PrinterSettings } from './options.ts';

const bits = (on: boolean, mask: number): number => (on ? mask : 0);

export function isOffline({ paper, coverOpen }: PrinterSettings): boolean {
  return paper === 'out' || coverOpen;
}

/** The near-end sensor also sees no paper once the roll is out. */
function paperSensors({ paper }: PrinterSettings, low: number, out: number): number {
  return bits(paper !== 'ok', low) | bits(paper === 'out', out);
}

/** The answer to `DLE EOT n`. */
export function realTimeStatus(n: number, settings: PrinterSettings): Buffer | undefined {
  const flags = [
    bits(isOffline(settings), 0x08),
    bits(settings.coverOpen, 0x04) | bits(settings.paper === 'out', 0x20),
    0,
    paperSensors(settings, 0x0c, 0x60),
  ][n - 1];
  return flags === undefined ? undefined : Buffer.of(0x12 | flags);
}

/** The answer to `GS r n`: the paper for 1, the drawer otherwise. */
export function queuedStatus(n: number, settings: PrinterSettings): Buffer {
  return Buffer.of(n === 1 || n === 0x31 ? paperSensors(settings, 0x03, 0x0c) : 0);
}

/** The answer to `GS ( H`, which repeats the request's four-byte id. */
export function completion(command: Buffer): Buffer {
  return Buffer.of(0x37, 0x22, ...command.subarray(7, 11), 0x00);
}

/** A `GS a` report. */
export function automaticStatus(settings: PrinterSettings): Buffer {
  const first = 0x10 | bits(isOffline(settings), 0x08) | bits(settings.coverOpen, 0x20);
  return Buffer.of(first, 0, paperSensors(settings, 0x03, 0x0c), 0);
}
