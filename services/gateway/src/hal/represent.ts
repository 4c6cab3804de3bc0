import Negotiator from 'negotiator';
import { z } from 'zod';
import { URI_LIST } from '../http/bodies.ts';
import { queryOf } from '../http/parameters.ts';
import type { Answer, Exchange, Route } from '../http/route.ts';
import { shapeOf } from '../http/shape.ts';
import { pagingLinks, readPaging, type Link } from './paging.ts';
import type { Item, View } from './view.ts';

const HAL = 'application/hal+json';
const COMPACT = 'application/x-spring-data-compact+json';
const ITEM_TYPES = [HAL, 'application/json'];

const Links = z.record(z.string(), z.object({ href: z.string(), templated: z.literal(true).optional() }));
const withLinks = (item: z.ZodType): z.ZodType => z.object({ ...shapeOf(item), _links: Links });

export const LINKS_ANSWER: Route['answers'] = { type: HAL, schema: z.object({ _links: Links }) };

export const itemAnswer = (item: z.ZodType, status = 200): Route['answers'] => ({
  status,
  type: HAL,
  schema: withLinks(item),
});

export const pageAnswer = (view: View): Route['answers'] => ({
  type: HAL,
  schema: z.object({
    _links: Links,
    _embedded: z
      .object({ [view.name]: z.array(withLinks(view.item)) })
      .optional()
      .describe('Absent when the page is empty'),
    page: z.object({ size: z.int(), totalElements: z.int(), totalPages: z.int(), number: z.int() }),
  }),
});

const chooseType = ({ request }: Exchange, offered: string[]): string =>
  new Negotiator(request).mediaType(offered) ?? HAL;

export const indented = (body: object): string => JSON.stringify(body, null, 2);

export const hal = (exchange: Exchange, body: object): Answer => ({
  type: chooseType(exchange, ITEM_TYPES),
  body: indented(body),
});

export const urlOf = ({ api }: Exchange, view: View, item: Item): string =>
  `${api}/${view.name}/${String(item[view.key])}`;

function linked(exchange: Exchange, view: View, item: Item): Item {
  const self = urlOf(exchange, view, item);
  const _links: Record<string, Link> = { self: { href: self } };
  for (const name of Object.keys(view.links)) _links[name] = { href: `${self}/${name}` };
  return { ...(view.present?.(item) ?? item), _links };
}

export const showItem = (exchange: Exchange, view: View, item: Item): Answer =>
  hal(exchange, linked(exchange, view, item));

export const showNewItem = (exchange: Exchange, view: View, item: Item): Answer => ({
  ...showItem(exchange, view, item),
  headers: { location: urlOf(exchange, view, item) },
});

interface Listing {
  /** The list's own address, without a query. */
  url: string;
  /** The schema of its query, whose parameters the paging links keep. */
  query: z.ZodType;
  filter: unknown;
  /** Default: none. */
  links?: Record<string, Link>;
}

export async function showPage(exchange: Exchange, view: View, listing: Listing): Promise<Answer> {
  const parameters = queryOf(exchange.request.url);
  const paging = readPaging(parameters, view.sortable);
  const { items, total } = await view.list(exchange, paging, listing.filter);

  const totalPages = Math.ceil(total / paging.size);
  const page = { size: paging.size, totalElements: total, totalPages, number: paging.page };
  const filters = parameters.filter(([name]) => Object.hasOwn(shapeOf(listing.query), name));
  const _links = { ...pagingLinks(listing.url, filters, paging, totalPages), ...listing.links };

  const type = chooseType(exchange, [...ITEM_TYPES, URI_LIST, COMPACT]);
  if (type === URI_LIST) return { type, body: items.map((item) => `${urlOf(exchange, view, item)}\r\n`).join('') };
  if (type === COMPACT) {
    const links = [
      ...Object.entries(_links).map(([rel, { href }]) => ({ rel, href })),
      ...items.map((item) => ({ rel: view.singular, href: urlOf(exchange, view, item) })),
    ];
    return { type, body: indented({ links, content: [], page }) };
  }
  const _embedded = items.length > 0 ? { [view.name]: items.map((item) => linked(exchange, view, item)) } : undefined;
  return { type, body: indented({ _links, _embedded, page }) };
}
