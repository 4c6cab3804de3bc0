import {
  chooseTicket,
  DEFAULT_TICKET,
  notFound,
  seesSite,
  type Caller,
  type ChosenTicket,
  type Site,
  type Ticket,
} from '@lobbypass/contracts';
import { handle, plainRows, type Database, type Handler } from '@lobbypass/runtime';
import { ofAnotherSite } from '../devices/choose-device.ts';
import { TicketEntity } from '../entities.ts';
import { loadSite } from '../sites/sites.ts';
import { seesTicket } from './tickets.ts';

export const handleChooseTicket = (db: Database): Handler =>
  handle(chooseTicket, async (asked, { caller }) => {
    if (!seesSite(caller, asked.site)) throw notFound('site', asked.site);
    const site = await loadSite(db, asked.site);
    return { site, ticket: await ticketFor(db, caller, site, asked.ticket ?? null) };
  });

export async function ticketFor(db: Database, caller: Caller, site: Site, asked: number | null): Promise<ChosenTicket> {
  const id = asked ?? (await onlyTicketAt(db, site.id));
  if (id === undefined) return { id: null, name: 'Default', content: DEFAULT_TICKET[site.language], logo: null };

  const [ticket] = await plainRows(TicketEntity, db.table('tickets').where({ id }));
  if (!ticket || !seesTicket(ticket, caller)) throw notFound('ticket', id);
  if (ticket.site !== null && ticket.site !== site.id) throw ofAnotherSite('ticket', ticket.name);
  return ticket;
}

/** Ids alone, so that no logo is read in vain. */
async function onlyTicketAt(db: Database, site: number): Promise<number | undefined> {
  const ids = await db.table<Ticket>('tickets').where({ site }).orWhereNull('site').limit(2).pluck('id');
  return ids.length === 1 ? ids[0] : undefined;
}
