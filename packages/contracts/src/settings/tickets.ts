import { z } from 'zod';
import { defineResource } from '../resource.ts';
import { clearableLinkTo, lines, Name, orElse } from '../values.ts';
import { BySite } from './sites.ts';

export const MAX_LOGO_BYTES = 512 * 1024;

export const TicketContent = lines(8000);

export const Logo = z
  .string()
  .max(Math.ceil(MAX_LOGO_BYTES / 3) * 4 + 32, `must be at most ${MAX_LOGO_BYTES / 1024} KiB`)
  .regex(/^data:image\/(png|jpeg);base64,[A-Za-z0-9+/]+={0,2}$/, 'must be a PNG or JPEG as a base64 data: URI');

export const TicketFields = z.object({
  name: Name,
  content: TicketContent,
  logo: orElse(Logo, null).describe('What [IMAGE] prints: a PNG or JPEG as a base64 data: URI'),
  site: clearableLinkTo('sites').describe('Null: the whole chain. Kept when omitted'),
});
export type TicketFields = z.infer<typeof TicketFields>;

export const Ticket = z.object({
  id: z.int(),
  name: z.string(),
  content: z.string(),
  logo: z.string().nullable(),
  site: z.int().nullable(),
});
export type Ticket = z.infer<typeof Ticket>;

/** The `site` filter gives what that site can print: its own tickets and the chain's. */
export const tickets = defineResource('settings', {
  name: 'tickets',
  singular: 'ticket',
  item: Ticket,
  fields: TicketFields,
  filter: BySite,
  sortable: ['id', 'name', 'content', 'site'],
  links: { site: 'sites' },
});
