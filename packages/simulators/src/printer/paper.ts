import type { Bitmap } from './image.ts';
import type { DecodeSettings } from './options.ts';
import { isBlank, toTicket, type Align, type Span, type Ticket, type TicketLine } from './ticket.ts';

export const DOTS_PER_COLUMN = 12;

export type Style = Omit<Span, 'text'>;

/** The line being composed, and the paper printed since the last cut. */
export class Paper {
  align: Align = 'left';
  readonly #settings: DecodeSettings;
  readonly #deliver: (ticket: Ticket) => void;
  #lines: TicketLine[] = [];
  #spans: Span[] = [];
  #strip: Bitmap | undefined;
  #usedDots = 0;

  constructor(settings: DecodeSettings, deliver: (ticket: Ticket) => void) {
    this.#settings = settings;
    this.#deliver = deliver;
  }

  get widthDots(): number {
    return this.#settings.columns * DOTS_PER_COLUMN;
  }

  get column(): number {
    return Math.floor(this.#usedDots / DOTS_PER_COLUMN);
  }

  get atLineStart(): boolean {
    return this.#spans.length === 0 && !this.#strip;
  }

  /** A printer breaks at the character that does not fit, with no regard for words. */
  write(text: string, style: Style, charDots: number): void {
    for (const char of text) {
      if (this.#usedDots + charDots > this.widthDots && !this.atLineStart) this.lineFeed();
      const last = this.#spans.at(-1);
      if (last && sameStyle(last, style)) last.text += char;
      else this.#spans.push({ text: char, ...style });
      this.#usedDots += charDots;
    }
  }

  /** A strip of a column image waits for the line feed, as text does. */
  writeStrip(strip: Bitmap): void {
    this.#strip = strip;
  }

  lineFeed(): void {
    const spans = this.#spans;
    if (this.#strip) this.image(this.#strip);
    if (!this.#strip || spans.length > 0) {
      this.add({ kind: 'text', align: this.align, text: spans.map(({ text }) => text).join(''), spans });
    }
    this.discardLine();
  }

  discardLine(): void {
    this.#spans = [];
    this.#strip = undefined;
    this.#usedDots = 0;
  }

  add(line: TicketLine): void {
    this.#lines.push(line);
  }

  /** Bands that touch are one picture on paper. */
  image(band: Bitmap): void {
    const above = this.#lines.at(-1);
    if (above?.kind === 'image' && above.width === band.width && above.align === this.align) {
      above.bits = new Uint8Array(Buffer.concat([above.bits, band.bits]));
      above.height += band.height;
    } else this.add({ kind: 'image', align: this.align, ...band });
  }

  cut(feedsToBlade: boolean): void {
    const behindBlade = feedsToBlade ? 0 : this.#settings.bladeGapLines;
    this.#deliver(toTicket(this.#lines.splice(0, this.#lines.length - behindBlade), true));
  }

  /** Hands over what hangs from the printer. A line that was never fed is not on it. */
  tearOff(): void {
    const lines = this.#lines.splice(0);
    if (!lines.every(isBlank)) this.#deliver(toTicket(lines, false));
  }
}

function sameStyle(a: Style, b: Style): boolean {
  return a.bold === b.bold && a.underline === b.underline && a.wide === b.wide && a.tall === b.tall;
}
