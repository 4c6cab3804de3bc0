import { choosePrinter, notFound, seesSite, type Caller } from '@lobbypass/contracts';
import { handle, plainRows, type Database, type Handler } from '@lobbypass/runtime';
import { deviceNeeded, obviousChoice, ofAnotherSite } from '../devices/choose-device.ts';
import { PrinterEntity, type PrinterRow } from '../entities.ts';
import { loadSite } from '../sites/sites.ts';
import { ticketFor } from '../tickets/choose-ticket.ts';

export const handleChoosePrinter = (db: Database): Handler =>
  handle(choosePrinter, async (asked, { caller }) => {
    if (asked.site !== undefined && !seesSite(caller, asked.site)) throw notFound('site', asked.site);
    const printer =
      asked.printer === undefined
        ? await obviousPrinter(db, caller, asked.site)
        : await givenPrinter(db, caller, asked.site, asked.printer);

    const site = await loadSite(db, printer.site);
    return { ...printer, site, ticket: await ticketFor(db, caller, site, asked.ticket ?? printer.ticket) };
  });

async function obviousPrinter(db: Database, caller: Caller, site: number | undefined): Promise<PrinterRow> {
  const sites = site === undefined ? caller.sites : [site];
  const printer = await obviousChoice(PrinterEntity, db.table('printers'), sites);
  if (!printer) throw await deviceNeeded(db, 'printer', sites);
  return printer;
}

async function givenPrinter(db: Database, caller: Caller, site: number | undefined, id: number): Promise<PrinterRow> {
  const [printer] = await plainRows(PrinterEntity, db.table('printers').where({ id }));
  if (!printer || !seesSite(caller, printer.site)) throw notFound('printer', id);
  if (site !== undefined && printer.site !== site) throw ofAnotherSite('printer', printer.name);
  return printer;
}
