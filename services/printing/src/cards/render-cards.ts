import { setImmediate as yieldTurn } from 'node:timers/promises';
import {
  chooseTicket,
  listBatchTickets,
  Refusal,
  renderCards,
  type Call,
  type InputOf,
  type OutputOf,
} from '@lobbypass/contracts';
import { handle, type Handler, type Host } from '@lobbypass/runtime';
import { showsExactly } from '../ticket/charset.ts';
import { layOut, type Line } from '../ticket/layout.ts';
import type { Logos } from '../ticket/logos.ts';
import { CARD_COLUMNS } from './draw-card.ts';
import { makeSheets } from './sheets.ts';
import { CARD_CHARSET } from './typeface.ts';

/** Per replica. */
const MAX_PDFS_AT_ONCE = 3;
const TICKETS_A_PAGE = 500;

export function renderCardsHandler({ bus, stopping }: Host, logos: Logos): Handler {
  let running = 0;

  async function* cardsOf({ batch, ticket: id }: InputOf<typeof renderCards>, call: Call): AsyncIterable<Line[]> {
    const pageAfter = (after: number): Promise<OutputOf<typeof listBatchTickets>> =>
      bus.ask(listBatchTickets, { id: batch, after, limit: TICKETS_A_PAGE }, call);

    let page = await pageAfter(0);
    if (page.tickets.length === 0) throw new Refusal('not-found', `Batch ${batch} has no active voucher to print.`);
    const { site, ticket } = await bus.ask(chooseTicket, { site: page.site, ticket: id }, call);
    const logo = ticket.logo ? await logos.draw(ticket.logo, CARD_COLUMNS) : undefined;
    const design = { content: ticket.content, logo, site, columns: CARD_COLUMNS, charset: CARD_CHARSET };

    for (let after = 0; page.tickets.length > 0; page = await pageAfter(after)) {
      for (const { voucher, values } of page.tickets) {
        if (!showsExactly(values.username + values.password, CARD_CHARSET)) {
          const message = `Voucher ${voucher} has a character in its username or password that a card cannot show exactly. Export the batch as CSV instead.`;
          throw new Refusal('unprintable', message, { details: { voucher: String(voucher) } });
        }
        // A card at a time, so that a desk's ticket never waits for a whole PDF.
        await yieldTurn();
        if (stopping.aborted || Date.now() >= call.deadline) {
          throw new Refusal('overloaded', 'The cards could not be finished in time. Try again in a moment.');
        }
        yield layOut(design, values);
        after = voucher;
      }
    }
  }

  return handle(renderCards, async (input, call) => {
    if (running >= MAX_PDFS_AT_ONCE) {
      throw new Refusal('overloaded', 'Other cards are being made just now. Try again in a minute.');
    }
    running++;
    try {
      const pdf = await makeSheets(input.paper, `Batch ${input.batch}`, cardsOf(input, call));
      return { pdfBase64: pdf.toString('base64') };
    } finally {
      running--;
    }
  });
}
