import iconv from 'iconv-lite';
import { columnImage, rasterImage } from './image.ts';
import type { DecodeSettings } from './options.ts';
import { DOTS_PER_COLUMN, Paper } from './paper.ts';
import { hex, type Token } from './parser.ts';
import type { Align, Ticket } from './ticket.ts';

export interface Output {
  ticket(ticket: Ticket): void;
  unknown(command: string): void;
  /** A command that needs the start of a line and came in the middle of one. */
  ignored(command: string): void;
}

const ALIGNS: Align[] = ['left', 'center', 'right'];
const FONT_B_DOTS = 9;
const TAB_COLUMNS = 8;
const INITIAL_MODES = { bold: false, underline: false, width: 1, height: 1, fontB: false, table: 0, qrData: '' };

/** Understood, but they change nothing that a ticket records. */
const INVISIBLE = new Set('NUL,CR,ESC 2,ESC 3,GS B,GS h,GS w,GS H,DLE EOT,GS r,GS a,GS ( H'.split(','));

/** Carries out commands on paper. */
export class Interpreter {
  readonly #settings: DecodeSettings;
  readonly #output: Output;
  readonly #paper: Paper;
  #modes = { ...INITIAL_MODES };
  /** Present in two-byte mode. It is stateful, as a character may straddle two chunks. */
  #kanji: ReturnType<typeof iconv.getDecoder> | undefined;

  constructor(settings: DecodeSettings, output: Output) {
    this.#settings = settings;
    this.#output = output;
    this.#paper = new Paper(settings, (ticket) => output.ticket(ticket));
    this.#initialise();
  }

  run(token: Token): void {
    if (INVISIBLE.has(token.name) || this.#setMode(token) || this.#compose(token)) return;
    if (token.name === 'GS ( k' && this.#prepareQr(token.bytes)) return;

    const action = this.#lineStartAction(token);
    if (!action) this.reject(token);
    else if (this.#paper.atLineStart) action();
    else this.#output.ignored(hex(token));
  }

  /** Treats a command as one that this model does not know. */
  reject(token: Token): void {
    this.#output.unknown(hex(token));
    if (this.#settings.printsUnknown) this.#print(Buffer.from(token.bytes.filter((byte) => byte >= 0x20)));
  }

  finish(): void {
    this.#paper.tearOff();
  }

  #setMode({ name, bytes }: Token): boolean {
    const n = bytes[2] ?? 0;
    const modes = this.#modes;
    if (name === 'ESC @') this.#initialise();
    else if (name === 'FS .') this.#kanji = undefined;
    else if (name === 'FS &') this.#kanji = iconv.getDecoder('gbk');
    else if (name === 'ESC E') modes.bold = (n & 1) !== 0;
    else if (name === 'ESC -') modes.underline = (n & 3) !== 0;
    else if (name === 'ESC M') modes.fontB = (n & 1) !== 0;
    else if (name === 'ESC t' && n in this.#settings.codePages) modes.table = n;
    else if (name === 'GS !') Object.assign(modes, { width: ((n >> 4) & 7) + 1, height: (n & 7) + 1 });
    else if (name === 'ESC !') {
      Object.assign(modes, { fontB: (n & 0x01) !== 0, bold: (n & 0x08) !== 0, underline: (n & 0x80) !== 0 });
      Object.assign(modes, { height: n & 0x10 ? 2 : 1, width: n & 0x20 ? 2 : 1 });
    } else return false;
    return true;
  }

  #compose({ name, bytes }: Token): boolean {
    const paper = this.#paper;
    if (name === 'text') this.#print(bytes);
    else if (name === 'HT') this.#print(Buffer.alloc(TAB_COLUMNS - (paper.column % TAB_COLUMNS), ' '));
    else if (name === 'ESC *') paper.writeStrip(columnImage(bytes, paper.widthDots));
    else if (name === 'LF') this.#feed(1);
    else if (name === 'ESC d') this.#feed(bytes.readUInt8(2));
    else if (name === 'ESC J') this.#feed(0);
    else return false;
    return true;
  }

  /** Model, dot size, correction level and data: everything short of printing. */
  #prepareQr(bytes: Buffer): boolean {
    if (bytes[5] !== 0x31) return false;
    if (bytes[6] === 0x50) this.#modes.qrData = bytes.toString('utf8', 8);
    return [0x41, 0x43, 0x45, 0x50].includes(bytes[6] ?? 0);
  }

  #lineStartAction({ name, bytes }: Token): (() => void) | undefined {
    const paper = this.#paper;
    const { align } = paper;
    const n = bytes[2] ?? 0;
    // Small arguments may also be sent as ASCII digits.
    const chosenAlign = ALIGNS[n >= 0x30 ? n - 0x30 : n];
    const logo = (number: number): void => {
      if (this.#settings.logoStored) paper.add({ kind: 'logo', align, number });
    };

    if (name === 'ESC a' && chosenAlign) return () => (paper.align = chosenAlign);
    if (name === 'GS V' && [0, 1, 0x30, 0x31, 0x41, 0x42].includes(n)) return () => paper.cut(n >= 0x41);
    if (name === 'ESC i' || name === 'ESC m') return () => paper.cut(false);
    if (name === 'FS p') return () => logo(n);
    if (name === 'GS ( L' && bytes[6] === 0x45 && bytes.length === 11) return () => logo(bytes.readUInt16BE(7));
    if (name === 'GS v' && n === 0x30) return () => paper.image(rasterImage(bytes, paper.widthDots));
    if (name === 'GS ( k' && bytes[5] === 0x31 && bytes[6] === 0x51) {
      const data = this.#modes.qrData;
      return () => data && paper.add({ kind: 'qr', align, data });
    }
    if (name === 'GS k') {
      const data = (n >= 0x41 ? bytes.subarray(4) : bytes.subarray(3, -1)).toString('latin1');
      return () => paper.add({ kind: 'barcode', align, data: n === 0x49 ? data.replace(/^\{[ABC]/, '') : data });
    }
    return undefined;
  }

  #initialise(): void {
    this.#modes = { ...INITIAL_MODES };
    this.#kanji = this.#settings.kanjiMode ? iconv.getDecoder('gbk') : undefined;
    this.#paper.align = 'left';
    this.#paper.discardLine();
  }

  #print(bytes: Buffer): void {
    const { bold, underline, width, height, fontB, table } = this.#modes;
    const text = this.#kanji?.write(bytes) ?? iconv.decode(bytes, this.#settings.codePages[table] ?? 'cp437');
    const style = { bold, underline, wide: width > 1, tall: height > 1 };
    this.#paper.write(text, style, (fontB ? FONT_B_DOTS : DOTS_PER_COLUMN) * width);
  }

  /** Any feed prints the waiting line, even one of no lines. */
  #feed(lines: number): void {
    const count = Math.max(lines, this.#paper.atLineStart ? 0 : 1);
    for (let fed = 0; fed < count; fed++) this.#paper.lineFeed();
  }
}
