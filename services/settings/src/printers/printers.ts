import {
  invalid,
  listChoices,
  listLocalPrinters,
  Printer,
  printers,
  seesSite,
  type PrinterFields,
} from '@lobbypass/contracts';
import { withinSites, type Bus, type Host } from '@lobbypass/runtime';
import { keepOneDefault, requireAllowedAddress } from '../devices/device-rules.ts';
import type { Edit } from '../editing/edits.ts';
import type { Kind } from '../editing/kind.ts';
import { requireAllSites, siteOfDevice } from '../editing/rules.ts';
import { PrinterEntity, TicketEntity, type PrinterRow } from '../entities.ts';
import { usableAt } from '../tickets/tickets.ts';

export const printerKind = ({ bus, config }: Host): Kind<PrinterRow, Printer, { site?: number }, PrinterFields> => ({
  resource: printers,
  entity: PrinterEntity,
  topic: 'printer',
  fieldNames: { revision: null },
  present: (row) => Printer.parse(row),
  siteOf: ({ site }) => site,
  isVisible: ({ site }, caller) => seesSite(caller, site),
  listed: (caller, { site }) => withinSites(caller, site),

  async decide(fields, stored, edit) {
    const { type, address } = fields;
    if (type === 'LOCAL') requireAllSites(edit, "save a LOCAL printer, since the server's printers belong to no site");

    // An address is judged once, so that a printer that is unplugged just now can still be renamed.
    if (type !== stored?.type || address !== stored.address) {
      if (type === 'LOCAL') requireListed(address, bus, edit);
      else requireAllowedAddress(address, config);
    }

    const site = await siteOfDevice(edit, fields.site, stored?.site);
    const ticket = fields.ticket === undefined ? (stored?.ticket ?? null) : fields.ticket;
    if (ticket !== null && (await edit.tx.em.count(TicketEntity, { id: ticket, ...usableAt([site]) })) === 0) {
      throw invalid({ property: 'ticket', message: "must be a ticket of the printer's site, or of the whole chain" });
    }
    return { ...fields, site, ticket, revision: (stored?.revision ?? 0) + 1 };
  },

  afterSave: (row, _, edit) => keepOneDefault('printer', row, edit),
});

function requireListed(address: string, bus: Bus, edit: Edit): void {
  const listed = edit
    .outside('local printers', () => bus.ask(listLocalPrinters, {}, edit.call))
    .map((printer) => printer.address);
  if (listed.includes(address)) return;
  const choices = listed.length > 0 ? `: ${listChoices(listed)}` : ', and it lists none';
  throw invalid({ property: 'address', message: `must be a printer that the server lists${choices}` });
}
