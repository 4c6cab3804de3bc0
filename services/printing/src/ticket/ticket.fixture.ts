import { decodeEscPos } from '@lobbypass/simulators';
import { SITE, VALUES } from '../printing.fixture.ts';
import { charsetOf } from './charset.ts';
import { toEscPos } from './escpos.ts';
import { layOut } from './layout.ts';

/** A ticket's layout, and what the simulated printer makes of its bytes. */
export function printOut(
  content: string,
  values = {},
  { columns = 32, codePage = 858, site = {}, logo, ...more } = {},
) {
  const design = { content, logo, site: { ...SITE, ...site }, columns, charset: charsetOf(codePage) };
  const layout = layOut(design, { ...VALUES, ...values });
  const bytes = toEscPos(layout, { codePage, codeTable: more.codeTable ?? null });
  const paper = decodeEscPos(bytes, { columns, ...more.printer });
  const lines = paper.tickets.flatMap((ticket) => ticket.lines);
  return { ...paper, layout, lines, text: paper.tickets.map((ticket) => ticket.text).join('\n') };
}
