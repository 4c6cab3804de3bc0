import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { defineResource } from '../resource.ts';
import { clearableLinkTo, Flag, Id, integer, line, linkTo, maybe, Name, oneOf, orElse, Port } from '../values.ts';
import { isHost, NOT_A_HOST } from './host.ts';
import { BySite, Site } from './sites.ts';
import { Ticket } from './tickets.ts';

export const PRINTER_TYPES = ['NETWORK', 'LOCAL'] as const;

/** The code pages on offer, each with the number that Epson and most others give it in `ESC t`. */
export const CODE_PAGES: ReadonlyMap<number, number> = new Map([
  [437, 0],
  [850, 2],
  [852, 18],
  [858, 19],
  [860, 3],
  [863, 4],
  [865, 5],
  [866, 17],
  [1250, 45],
  [1251, 46],
  [1252, 16],
]);

/** 42 fits both kinds of 80 mm printer; 58 mm paper holds 32. */
export const Columns = orElse(integer(16, 96), 42);
export const CodePage = orElse(
  integer(1, 9999).refine((page) => CODE_PAGES.has(page), `must be one of ${[...CODE_PAGES.keys()].join(', ')}`),
  858,
);

export const PrinterFields = z
  .object({
    name: Name,
    type: orElse(oneOf(PRINTER_TYPES), 'NETWORK'),
    address: line(253).describe('A host for NETWORK; for LOCAL, a name from /api/printers/local'),
    port: orElse(Port, 9100),
    ticket: clearableLinkTo('tickets').describe('Kept when omitted'),
    columns: Columns,
    codePage: CodePage,
    codeTable: orElse(integer(0, 255), null).describe("The printer's own number for that code page. Null: Epson's"),
    site: maybe(linkTo('sites')).describe("Default: the caller's only site. Kept when omitted"),
    default: orElse(Flag, false),
  })
  .refine(({ type, address }) => type === 'LOCAL' || isHost(address), { path: ['address'], error: NOT_A_HOST });
export type PrinterFields = z.infer<typeof PrinterFields>;

export const Printer = z.object({
  id: z.int(),
  name: z.string(),
  type: z.enum(PRINTER_TYPES),
  address: z.string(),
  port: z.int(),
  ticket: z.int().nullable(),
  columns: z.int(),
  codePage: z.int(),
  codeTable: z.int().nullable(),
  site: z.int(),
  default: z.boolean(),
});
export type Printer = z.infer<typeof Printer>;

export const printers = defineResource('settings', {
  name: 'printers',
  singular: 'printer',
  item: Printer,
  fields: PrinterFields,
  filter: BySite,
  sortable: Object.keys(Printer.shape),
  links: { ticket: 'tickets', site: 'sites' },
});

/** A ticket ready for use. The built-in one has no id. */
export const ChosenTicket = Ticket.omit({ site: true }).extend({ id: z.int().nullable() });
export type ChosenTicket = z.infer<typeof ChosenTicket>;

export const PrinterAccess = Printer.omit({ site: true, ticket: true }).extend({
  /** Rises with every edit, which resets the printer's breaker. */
  revision: z.int(),
  site: Site,
  ticket: ChosenTicket,
});
export type PrinterAccess = z.infer<typeof PrinterAccess>;

/**
 * Within `site`, or else the caller's sites: the given printer, else the only one, else the only one marked `default`.
 * Its ticket is the given one, else the printer's, else as `chooseTicket` decides.
 */
export const choosePrinter = defineCommand('settings.choose-printer.v1', {
  input: z.object({ site: Id.optional(), printer: Id.optional(), ticket: Id.optional() }),
  output: PrinterAccess,
  refusals: ['printer-needed'],
});

/** The given ticket; else the only one that the site can use; else the built-in one, in the site's language. */
export const chooseTicket = defineCommand('settings.choose-ticket.v1', {
  input: z.object({ site: Id, ticket: Id.optional() }),
  output: z.object({ site: Site, ticket: ChosenTicket }),
});
