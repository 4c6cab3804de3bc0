import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { Nothing } from '../resource.ts';
import { CodePage, Columns } from '../settings/printers.ts';
import { Logo, TicketContent } from '../settings/tickets.ts';
import { Id, Instant, linkTo, maybe, oneOf, orElse } from '../values.ts';

/** What a voucher puts on its ticket. The site gives the rest: its name, time zone and language. */
export const TicketValues = z.object({
  username: z.string(),
  password: z.string(),
  /** The profile's name for guests. */
  profile: z.string(),
  validitySeconds: z.int().nullable(),
  created: Instant,
  validUntil: Instant.nullable(),
  note: z.string().nullable(),
  ssid: z.string().nullable(),
  loginUrl: z.string().nullable(),
});
export type TicketValues = z.infer<typeof TicketValues>;

const align = z.enum(['left', 'center', 'right']);

export const Span = z.object({
  text: z.string(),
  bold: z.boolean(),
  underline: z.boolean(),
  wide: z.boolean(),
  tall: z.boolean(),
});
export type Span = z.infer<typeof Span>;

export const PreviewLine = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text'), align, spans: z.array(Span) }),
  z.object({
    kind: z.literal('image'),
    align,
    role: z.enum(['image', 'login-qr', 'wifi-qr']),
    width: z.int().describe('In dots; a column is 12 wide'),
    height: z.int(),
    src: z.string().describe('The very dots that print, as a PNG data: URI'),
  }),
  z.object({ kind: z.literal('stored-logo'), align }),
  z.object({ kind: z.literal('cut') }),
]);
export type PreviewLine = z.infer<typeof PreviewLine>;

export const Preview = z.object({
  columns: z.int(),
  lines: z.array(PreviewLine),
  text: z.string().describe('The same lines as plain text'),
  warnings: z.array(z.object({ code: z.string(), subject: z.string(), message: z.string() })),
});
export type Preview = z.infer<typeof Preview>;

export const PreviewFields = z.object({
  content: TicketContent,
  logo: orElse(Logo, null),
  columns: Columns,
  codePage: CodePage,
  site: maybe(linkTo('sites')).describe('Whose name, language and time zone the sample shows'),
});

/** A ticket that need not be saved, laid out with sample values. */
export const previewTicket = defineCommand('printing.preview-ticket.v1', { input: PreviewFields, output: Preview });

/** A real voucher's ticket, for a screen or the browser's own printing. */
export const layOutTicket = defineCommand('printing.lay-out-ticket.v1', {
  input: z.object({ site: Id, ticket: Id.optional(), values: TicketValues }),
  output: Preview,
});

/** Refuses a logo that cannot be decoded, naming the field `logo`. */
export const checkLogo = defineCommand('printing.check-logo.v1', { input: z.object({ logo: Logo }), output: Nothing });

export const CardsQuery = z.object({ paper: orElse(oneOf(['A4', 'Letter']), 'A4'), ticket: maybe(linkTo('tickets')) });

export const renderCards = defineCommand('printing.render-cards.v1', {
  input: CardsQuery.extend({ batch: Id }),
  output: z.object({ pdfBase64: z.string() }),
  refusals: ['batch-unfinished', 'unprintable'],
  timeoutMs: 180_000,
});
