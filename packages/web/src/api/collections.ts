import type {
  Account,
  ApiKey,
  Batch,
  Page,
  Printer,
  Router,
  Site,
  Ticket,
  TrailEntry,
  UserLog,
  Voucher,
} from '@lobbypass/contracts';
import { keepPreviousData, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import { get, url, type Parameters } from './http.ts';

export interface Items {
  accounts: Account;
  apiKeys: ApiKey;
  batches: Batch;
  events: TrailEntry;
  printers: Printer;
  routers: Router;
  sites: Site;
  tickets: Ticket;
  userLogs: UserLog;
  vouchers: Voucher;
}
export type Collection = keyof Items;

interface HalPage<Item> {
  _embedded?: Record<string, Item[]>;
  page: { totalElements: number };
}

export const PAGE_SIZE = 20;
const LARGEST_PAGE = 1000;

export async function readPage<Name extends Collection>(
  name: Name,
  parameters: Parameters,
  finder = '',
): Promise<Page<Items[Name]>> {
  const { _embedded, page } = await get<HalPage<Items[Name]>>(
    url(`/api/${name}${finder}`, { size: PAGE_SIZE, ...parameters }),
  );
  return { items: _embedded?.[name] ?? [], total: page.totalElements };
}

async function readAll<Name extends Collection>(name: Name, filter: Parameters): Promise<Items[Name][]> {
  const all: Items[Name][] = [];
  for (let page = 0; ; page++) {
    const { items } = await readPage(name, { ...filter, page, size: LARGEST_PAGE, sort: 'name' });
    all.push(...items);
    if (items.length < LARGEST_PAGE) return all;
  }
}

export const pageQuery = <Name extends Collection>(
  name: Name,
  parameters: Parameters,
): UseQueryOptions<Page<Items[Name]>> => ({
  queryKey: [name, 'page', parameters],
  queryFn: () => readPage(name, parameters),
});

/** The last page stays on the screen while the next one loads. */
export const usePage = <Name extends Collection>(
  name: Name,
  parameters: Parameters,
): UseQueryResult<Page<Items[Name]>> => useQuery({ ...pageQuery(name, parameters), placeholderData: keepPreviousData });

export const allQuery = <Name extends Collection>(
  name: Name,
  filter: Parameters = {},
): UseQueryOptions<Items[Name][]> => ({
  queryKey: [name, 'all', filter],
  queryFn: () => readAll(name, filter),
});

export const itemQuery = <Name extends Collection>(name: Name, id: number): UseQueryOptions<Items[Name]> => ({
  queryKey: [name, id],
  queryFn: () => get(`/api/${name}/${id}`),
});
