import { DOTS_PER_COLUMN, type Span } from '@lobbypass/contracts';
import type { Bitmap } from '../ticket/bitmap.ts';
import type { Line } from '../ticket/layout.ts';
import { ADVANCE, fontFile } from './typeface.ts';

/** A card is laid out as a ticket on 58 mm paper, and measured in that printer's dots. */
export const CARD_COLUMNS = 32;
export const CARD_DOTS = CARD_COLUMNS * DOTS_PER_COLUMN;

const LINE_DOTS = 24;
const DESCENT_DOTS = 6;
const SHARE_OF_SPARE = { left: 0, center: 0.5, right: 1 };

function lineHeight(line: Line): number {
  if (line.kind === 'image') return line.bitmap.height;
  if (line.kind === 'text') return line.spans.some(({ tall }) => tall) ? 2 * LINE_DOTS : LINE_DOTS;
  // A card has no stored logo and no blade.
  return 0;
}

export const cardHeight = (lines: Line[]): number => lines.reduce((sum, line) => sum + lineHeight(line), 0);

const spanWidth = ({ text, wide }: Span): number => [...text].length * DOTS_PER_COLUMN * (wide ? 2 : 1);

/** Draws tickets into one document, at the origin and in dots. */
export class CardPainter {
  readonly #doc: PDFKit.PDFDocument;
  /** The logo is stored once, however many cards show it. */
  readonly #masks = new WeakMap<Bitmap, PDFKit.PDFKitReference>();

  constructor(doc: PDFKit.PDFDocument) {
    this.#doc = doc;
    doc.registerFont('regular', fontFile(false)).registerFont('bold', fontFile(true));
  }

  draw(lines: Line[]): void {
    let top = 0;
    for (const line of lines) {
      const bottom = top + lineHeight(line);
      if (line.kind === 'image') {
        this.#drawBitmap(line.bitmap, (CARD_DOTS - line.bitmap.width) * SHARE_OF_SPARE[line.align], bottom);
      } else if (line.kind === 'text') {
        const width = line.spans.reduce((sum, span) => sum + spanWidth(span), 0);
        let left = (CARD_DOTS - width) * SHARE_OF_SPARE[line.align];
        for (const span of line.spans) {
          this.#drawSpan(span, left, bottom - (DESCENT_DOTS * lineHeight(line)) / LINE_DOTS);
          left += spanWidth(span);
        }
      }
      top = bottom;
    }
  }

  #drawSpan(span: Span, left: number, baseline: number): void {
    const doc = this.#doc;
    if (span.underline) doc.rect(left, baseline + 3, spanWidth(span), 1.5).fill();
    doc.save().transform(span.wide ? 2 : 1, 0, 0, span.tall ? 2 : 1, left, baseline);
    doc.font(span.bold ? 'bold' : 'regular', DOTS_PER_COLUMN / ADVANCE);
    doc.text(span.text, 0, 0, { lineBreak: false, baseline: 'alphabetic' }).restore();
  }

  /** As a one-bit mask, which pdfkit has no call for. Through a PNG, each QR code would cost several times as much. */
  #drawBitmap(bitmap: Bitmap, left: number, bottom: number): void {
    const doc = this.#doc;
    const { width: Width, height: Height } = bitmap;
    let mask = this.#masks.get(bitmap);
    if (!mask) {
      mask = doc.ref({ Type: 'XObject', Subtype: 'Image', Width, Height, ImageMask: true, Decode: [1, 0] });
      mask.end(bitmap.bits);
      this.#masks.set(bitmap, mask);
    }
    const name = `Mask${mask.id}`;
    (doc.page.xobjects as Record<string, unknown>)[name] = mask;
    doc.save().transform(Width, 0, 0, -Height, left, bottom).addContent(`/${name} Do`).restore();
  }
}
