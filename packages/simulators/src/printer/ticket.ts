export type Align = 'left' | 'center' | 'right';

export interface Span {
  text: string;
  bold: boolean;
  underline: boolean;
  wide: boolean;
  tall: boolean;
}

export interface TextLine {
  kind: 'text';
  align: Align;
  text: string;
  spans: Span[];
}

export interface ImageLine {
  kind: 'image';
  align: Align;
  /** In dots. */
  width: number;
  height: number;
  /** Rows padded to whole bytes; 1 is black, and the top bit is leftmost. */
  bits: Uint8Array;
}

export type TicketLine =
  | TextLine
  | ImageLine
  | { kind: 'logo'; align: Align; number: number }
  | { kind: 'qr'; align: Align; data: string }
  | { kind: 'barcode'; align: Align; data: string };

export interface Ticket {
  /** The text lines alone, without the blank ones at the end. */
  text: string;
  lines: TicketLine[];
  /** False for paper that was still attached when the connection ended. */
  cut: boolean;
}

export function toTicket(lines: TicketLine[], cut: boolean): Ticket {
  const texts = lines.flatMap((line) => (line.kind === 'text' ? [line.text] : []));
  while (texts.at(-1) === '') texts.pop();
  return { text: texts.join('\n'), lines, cut };
}

export function isBlank(line: TicketLine): boolean {
  return line.kind === 'text' && line.text.trim() === '';
}
