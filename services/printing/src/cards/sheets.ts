import { buffer } from 'node:stream/consumers';
import { Refusal } from '@lobbypass/contracts';
import type { Line } from '../ticket/layout.ts';
import { CARD_DOTS, cardHeight, CardPainter } from './draw-card.ts';

// In points.
const PAPERS = { A4: { width: 595.28, height: 841.89 }, Letter: { width: 612, height: 792 } };
/** Office printers cannot reach the edge. */
const MARGIN = 24;
const PADDING = 9;
const ACROSS = 3;
/** A card may shrink to this share of its size to win a row on the page, and to the second to fit a page at all. */
const SHRINK = { forARow: 0.85, atMost: 0.5 };

type Paper = keyof typeof PAPERS;

/** Pages of equal cells, so that a stack of them can be cut at once. */
export async function makeSheets(paper: Paper, title: string, cards: AsyncIterable<Line[]>): Promise<Buffer> {
  const { default: PDFDocument } = await import('pdfkit');
  const doc = new PDFDocument({ autoFirstPage: false, info: { Title: title, Creator: 'Lobbypass' } });
  const pdf = buffer(doc);
  const painter = new CardPainter(doc);

  const { width, height } = PAPERS[paper];
  const cellWidth = (width - 2 * MARGIN) / ACROSS;
  const fullScale = (cellWidth - 2 * PADDING) / CARD_DOTS;
  let rows = 0;
  let count = 0;

  try {
    for await (const lines of cards) {
      const dots = cardHeight(lines);
      // The cards of a batch differ by a line at most, so the first sets the grid and a longer one shrinks.
      rows ||= Math.max(1, Math.floor((height - 2 * MARGIN) / (dots * fullScale * SHRINK.forARow + 2 * PADDING)));
      const cellHeight = (height - 2 * MARGIN) / rows;
      const scale = Math.min(fullScale, (cellHeight - 2 * PADDING) / dots);
      if (scale < fullScale * SHRINK.atMost && rows === 1) {
        throw new Refusal('too-large', 'This ticket is too long for a card on one page. Choose a shorter ticket.');
      }

      const cell = count++ % (rows * ACROSS);
      if (cell === 0) drawGuides(doc.addPage({ size: [width, height], margin: 0 }), rows);
      const left = MARGIN + (cell % ACROSS) * cellWidth + (cellWidth - CARD_DOTS * scale) / 2;
      const top = MARGIN + Math.floor(cell / ACROSS) * cellHeight + (cellHeight - dots * scale) / 2;
      doc.save().transform(scale, 0, 0, scale, left, top);
      painter.draw(lines);
      doc.restore();
    }
  } finally {
    doc.end();
  }
  return pdf;
}

function drawGuides(doc: PDFKit.PDFDocument, rows: number): void {
  const { width, height } = doc.page;
  doc.save().lineWidth(0.25).strokeColor('#888').dash(3, { space: 3 });
  for (let column = 0; column <= ACROSS; column++) {
    const x = MARGIN + (column * (width - 2 * MARGIN)) / ACROSS;
    doc.moveTo(x, 0).lineTo(x, height);
  }
  for (let row = 0; row <= rows; row++) {
    const y = MARGIN + (row * (height - 2 * MARGIN)) / rows;
    doc.moveTo(0, y).lineTo(width, y);
  }
  doc.stroke().restore();
}
