import type { EntityManager, EntitySchema, FilterQuery } from '@mikro-orm/core';
import { invalid, seesSite, type Caller, type Page, type Paging } from '@lobbypass/contracts';

/** The condition on a `site` column that keeps a list to the caller's sites, and to `site` if one is asked for. */
export function withinSites(caller: Caller, site?: number): { site?: number | { $in: number[] } } {
  if (site !== undefined) return { site: seesSite(caller, site) ? site : { $in: [] } };
  return caller.sites ? { site: { $in: caller.sites } } : {};
}

/** Drops the filters that were not given, which MikroORM would read as "is null". */
export const given = <T extends object>(conditions: T): Partial<T> =>
  Object.fromEntries(Object.entries(conditions).filter(([, value]) => value !== undefined)) as Partial<T>;

/** Sort fields become column names, so their owner checks them as well as the gateway. */
export function requireSortable({ sort }: Paging, sortable: readonly string[]): void {
  if (sort.every(({ field }) => sortable.includes(field))) return;
  throw invalid({ property: 'sort', message: `must be one of ${sortable.join(', ')}` });
}

/** One page and the total. Sort fields are the entity's properties; the id breaks ties, so pages never overlap. */
export async function findPage<Row extends { id: number }, Item>(
  em: EntityManager,
  entity: EntitySchema<Row>,
  where: NoInfer<FilterQuery<Row>>,
  { page, size, sort }: Paging,
  present: (row: Row) => Item,
): Promise<Page<Item>> {
  const order = sort.map(({ field, direction }) => ({ [field]: direction }));
  if (!sort.some(({ field }) => field === 'id')) order.push({ id: sort.at(-1)?.direction ?? 'asc' });
  const total = await em.count(entity, where);
  const offset = page * size;
  const rows = offset >= total ? [] : await em.find(entity, where, { orderBy: order as never, limit: size, offset });
  return { items: rows.map((row) => present(row)), total };
}
