import { invalid, MAX_PAGE_SIZE, type Paging } from '@lobbypass/contracts';
import type { Parameters } from '../http/parameters.ts';

export const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE = 2 ** 31 - 1;
const PAGING_NAMES = ['page', 'size', 'sort'];

export interface Link {
  href: string;
  templated?: true;
}

function readNumber(parameters: Parameters, wanted: string): number {
  const value = parameters.find(([name]) => name === wanted)?.[1].trim() ?? '';
  return /^\d+$/.test(value) ? Number(value) : 0;
}

/** `a,b,desc` sorts by both, descending. A last word that is no direction is a field. */
function readSort(text: string): Paging['sort'] {
  const words = text
    .split(',')
    .map((word) => word.trim())
    .filter(Boolean);
  const direction = (['asc', 'desc'] as const).find((word) => word === words.at(-1)?.toLowerCase());
  return (direction ? words.slice(0, -1) : words).map((field) => ({ field, direction: direction ?? 'asc' }));
}

/** As in HotSpotWeb, a page or size that makes no sense falls back to its default. */
export function readPaging(parameters: Parameters, sortable: readonly string[]): Paging {
  const sort = parameters.flatMap(([name, value]) => (name === 'sort' ? readSort(value) : []));
  const unknown = sort.find(({ field }) => !sortable.includes(field));
  if (unknown) {
    const message = `cannot use "${unknown.field.slice(0, 100)}". Choose from ${sortable.join(', ')}`;
    throw invalid({ property: 'sort', message });
  }
  return {
    page: Math.min(readNumber(parameters, 'page'), MAX_PAGE),
    size: Math.min(readNumber(parameters, 'size') || DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE),
    sort: sort.filter(({ field }, at) => sort.findIndex((first) => first.field === field) === at),
  };
}

/** A link with `given` filled in, and the other paging parameters left as a URI template. */
export function pagedLink(url: string, given: Parameters = []): Link {
  // An apostrophe may not stand in a URI template.
  const encode = (value: string): string => encodeURIComponent(value).replaceAll('%2C', ',').replaceAll("'", '%27');
  const query = given.map(([name, value]) => `${name}=${encode(value)}`).join('&');
  const href = query ? `${url}?${query}` : url;
  const open = PAGING_NAMES.filter((wanted) => !given.some(([name]) => name === wanted));
  return open.length === 0 ? { href } : { href: `${href}{${query ? '&' : '?'}${open.join(',')}}`, templated: true };
}

export function pagingLinks(url: string, filters: Parameters, paging: Paging, pages: number): Record<string, Link> {
  const { page, size, sort } = paging;
  const linkTo = (number: number): Link =>
    pagedLink(url, [
      ...filters,
      ['page', String(number)],
      ['size', String(size)],
      ...sort.map(({ field, direction }): Parameters[number] => ['sort', `${field},${direction}`]),
    ]);
  const isDefault = page === 0 && size === DEFAULT_PAGE_SIZE && sort.length === 0;
  return {
    self: isDefault ? pagedLink(url, filters) : linkTo(page),
    ...(page + 1 < pages && { next: linkTo(page + 1) }),
    ...(page > 0 && { prev: linkTo(page - 1) }),
  };
}
