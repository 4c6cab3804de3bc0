import type { ObjectQuery } from '@mikro-orm/core';
import {
  checkLogo,
  listChoices,
  Refusal,
  seesSite,
  Ticket,
  tickets,
  type Caller,
  type TicketFields,
} from '@lobbypass/contracts';
import type { Bus, Tables } from '@lobbypass/runtime';
import type { Kind } from '../editing/kind.ts';
import { onlySiteOf, requireAllSites, requireSites } from '../editing/rules.ts';
import { TicketEntity, type PrinterRow } from '../entities.ts';

const CHAIN_WIDE = 'add, change or delete a ticket of the whole chain';

/** The tickets of these sites, and those of the whole chain. */
export const usableAt = (sites: number[]): ObjectQuery<Ticket> => ({ $or: [{ site: null }, { site: { $in: sites } }] });

export const seesTicket = ({ site }: Ticket, caller: Caller): boolean => site === null || seesSite(caller, site);

export const ticketKind = (bus: Bus): Kind<Ticket, Ticket, { site?: number }, TicketFields> => ({
  resource: tickets,
  entity: TicketEntity,
  topic: 'ticket',
  present: (row) => Ticket.parse(row),
  siteOf: ({ site }) => site,
  isVisible: seesTicket,

  listed(caller, { site }) {
    if (site !== undefined) return seesSite(caller, site) ? usableAt([site]) : { id: { $in: [] } };
    return caller.sites ? usableAt(caller.sites) : {};
  },

  async decide({ name, content, logo, site: asked }, stored, edit) {
    const site = asked !== undefined ? asked : stored ? stored.site : onlySiteOf(edit.call.caller);
    if (site === null || stored?.site === null) requireAllSites(edit, CHAIN_WIDE);
    if (site !== null && site !== stored?.site) {
      await requireSites(edit, 'site', [site]);
      if (stored) await requireUnused(edit.tx, stored, site);
    }
    if (logo !== null && logo !== stored?.logo) edit.outside(logo, () => bus.ask(checkLogo, { logo }, edit.call));
    return { name, content, logo, site };
  },

  async beforeRemove(ticket, edit) {
    if (ticket.site === null) requireAllSites(edit, CHAIN_WIDE);
    await requireUnused(edit.tx, ticket);
  },
});

/** Refuses while any printer has the ticket, except those of the site that it is `movingTo`. */
async function requireUnused(tables: Tables, { id, name }: Ticket, movingTo?: number): Promise<void> {
  const query = tables.table<PrinterRow>('printers').where({ ticket: id }).orderBy('id');
  const users = listChoices(await (movingTo === undefined ? query : query.whereNot({ site: movingTo })).pluck('name'));
  if (!users) return;
  const which = movingTo === undefined ? 'these printers' : 'these printers, which would be at another site';
  throw new Refusal('in-use', `The ticket ${name} is used by ${which}: ${users}. Give them another ticket first.`, {
    details: { kind: 'ticket', name, users },
  });
}
