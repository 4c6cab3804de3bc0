import { halfBlocks } from './half-blocks.ts';
import { isBlank, type Align, type Span, type Ticket, type TicketLine } from './ticket.ts';

export interface RenderOptions {
  /** Black on white, with bold and underline, through ANSI codes. Default false. */
  color?: boolean;
  /** The paper's width. Default 48. */
  columns?: number;
}

interface Row {
  align: Align;
  /** What is shown, and the cells that it fills. */
  shown: string;
  cells: number;
}

const MARGIN = 2;
const ansi = (codes: string): string => `\u001b[${codes}m`;
const INK_ON_PAPER = ansi('38;5;16;48;5;231');

/** A picture of the paper for a terminal. */
export function renderTicket(ticket: Ticket, { color = false, columns = 48 }: RenderOptions = {}): string {
  const printed = ticket.lines.slice(0, ticket.lines.findLastIndex((line) => !isBlank(line)) + 1);
  const blank = plain('left', '');
  const rows = [blank, ...printed.flatMap((line) => toRows(line, columns, color)), blank];
  const width = Math.max(columns, ...rows.map(({ cells }) => cells)) + 2 * MARGIN;

  const body = rows.map(({ align, shown, cells }) => {
    const spare = width - cells;
    const before = { left: MARGIN, center: Math.floor(spare / 2), right: spare - MARGIN }[align];
    const paper = ' '.repeat(before) + shown + ' '.repeat(spare - before);
    return color ? `│${INK_ON_PAPER}${paper}${ansi('0')}│` : `│${paper}│`;
  });
  const bottom = ticket.cut ? `└${'─'.repeat(width)}┘` : `╵${'╌'.repeat(width)}╵`;
  return [`┌${'─'.repeat(width)}┐`, ...body, bottom].join('\n');
}

function toRows(line: TicketLine, columns: number, color: boolean): Row[] {
  const { align } = line;
  switch (line.kind) {
    case 'text':
      return [{ ...plain(align, line.text), shown: color ? line.spans.map(styled).join('') : line.text }];
    case 'image':
      return ['', ...halfBlocks(line, columns), ''].map((row) => plain(align, row));
    case 'logo':
      return placard(`logo ${line.number}`, columns).map((row) => plain(align, row));
    case 'qr':
      return placard(`QR ${line.data}`, columns).map((row) => plain(align, row));
    case 'barcode':
      return placard(`barcode ${line.data}`, columns).map((row) => plain(align, row));
  }
}

function plain(align: Align, shown: string): Row {
  return { align, shown, cells: [...shown].length };
}

/** Large text is shown bold rather than spaced out, so that a password can be copied from the screen. */
function styled({ text, bold, underline, wide, tall }: Span): string {
  const codes = [...(bold || wide || tall ? ['1'] : []), ...(underline ? ['4'] : [])];
  return codes.length > 0 ? ansi(codes.join(';')) + text + ansi('22;24') : text;
}

/** Stands for something that the printer draws by itself, whose dots never cross the wire. */
function placard(label: string, columns: number): string[] {
  const lines = label.replace(/\p{Cc}/gu, ' ').match(new RegExp(`.{1,${columns - 4}}`, 'gu')) ?? [];
  const width = Math.max(...lines.map((line) => line.length));
  return [
    `▄${'▄'.repeat(width + 2)}▄`,
    ...lines.map((line) => `█ ${line.padEnd(width)} █`),
    `▀${'▀'.repeat(width + 2)}▀`,
  ];
}
