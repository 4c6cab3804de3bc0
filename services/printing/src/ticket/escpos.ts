import { CODE_PAGES, type Printer } from '@lobbypass/contracts';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import type { Bitmap } from './bitmap.ts';
import { encodeText } from './charset.ts';
import type { Line } from './layout.ts';

const ESC = 0x1b;
const FS = 0x1c;
const GS = 0x1d;

const ALIGNMENTS = { left: 0, center: 1, right: 2 };
const PRINT_STORED_LOGO = [FS, 0x70, 1, 0];
/** Feeds to the blade and cuts. It is the form that most models know, and without a cutter it only feeds. */
const FEED_AND_CUT = [GS, 0x56, 0x42, 0];
const FEED_TO_TEAR_BAR = [ESC, 0x64, 4];

function raster({ width, height, bits }: Bitmap): Buffer {
  const header = Buffer.of(GS, 0x76, 0x30, 0, 0, 0, 0, 0);
  header.writeUInt16LE(width / 8, 4);
  header.writeUInt16LE(height, 6);
  return Buffer.concat([header, bits]);
}

/**
 * The encoder keeps track of modes and line ends. The rest is given to it raw, or it would wrap text again at 48
 * columns or fewer, send § and ¶ as control bytes, align with spaces and cut without feeding. Pictures are dots
 * already, and go around it.
 */
export function toEscPos(lines: Line[], { codePage, codeTable }: Pick<Printer, 'codePage' | 'codeTable'>): Buffer {
  const encoder = new ReceiptPrinterEncoder({ language: 'esc-pos', newline: '\n' });
  const raw = (bytes: Iterable<number>): unknown => encoder.raw([...bytes]);
  const parts: Uint8Array[] = [];
  encoder.initialize();
  raw([ESC, 0x74, codeTable ?? CODE_PAGES.get(codePage) ?? 0]);

  let align = 'left';
  for (const line of lines) {
    if (line.kind !== 'cut' && line.align !== align) {
      align = line.align;
      raw([ESC, 0x61, ALIGNMENTS[line.align]]);
    }
    if (line.kind === 'cut') raw(FEED_AND_CUT);
    else if (line.kind === 'stored-logo') raw(PRINT_STORED_LOGO);
    else if (line.kind === 'image') parts.push(encoder.encode(), raster(line.bitmap));
    else {
      for (const { text, bold, underline, wide, tall } of line.spans) {
        encoder
          .bold(bold)
          .underline(underline)
          .size(wide ? 2 : 1, tall ? 2 : 1);
        raw(encodeText(text, codePage));
      }
      encoder.bold(false).underline(false).size(1, 1).newline();
    }
  }
  if (lines.at(-1)?.kind !== 'cut') raw(FEED_TO_TEAR_BAR);
  return Buffer.concat([...parts, encoder.encode()]);
}
