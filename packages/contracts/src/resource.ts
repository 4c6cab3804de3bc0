import { z } from 'zod';
import { defineCommand, type Command, type Owner } from './command.ts';
import { Id } from './values.ts';

export const MAX_PAGE_SIZE = 1000;

export const Paging = z.object({
  page: z.int().min(0),
  size: z.int().min(1).max(MAX_PAGE_SIZE),
  sort: z.array(z.object({ field: z.string(), direction: z.enum(['asc', 'desc']) })).max(10),
});
export type Paging = z.infer<typeof Paging>;

export interface Page<Item> {
  items: Item[];
  total: number;
}

export const ById = z.object({ id: Id });
export const Nothing = z.object({});

interface Description<Item, Filter> {
  /** The collection's name in URLs, such as `userLogs`. */
  readonly name: string;
  readonly singular: string;
  readonly item: z.ZodType<Item>;
  /** What the list takes besides paging. */
  readonly filter: z.ZodType<Filter>;
  readonly sortable: readonly string[];
  /** The item's fields that hold another item's id, each with that item's collection. */
  readonly links: Readonly<Record<string, string>>;
}

/** A collection that can be read. Lists and totals hold only what the caller's sites allow. */
export interface Collection<Item extends { id: number } = { id: number }, Filter = unknown> extends Description<
  Item,
  Filter
> {
  readonly list: Command<{ paging: Paging; filter: Filter }, Page<Item>>;
  readonly get: Command<{ id: number }, Item>;
}

/** A collection that can also be edited. */
export interface Resource<
  Item extends { id: number } = { id: number },
  Filter = unknown,
  Fields = unknown,
> extends Collection<Item, Filter> {
  readonly fields: z.ZodType<Fields>;
  readonly create: Command<Fields, Item>;
  /** Omitted fields return to their defaults, except links, secrets and counters, which are kept. */
  readonly replace: Command<{ id: number; fields: Fields }, Item>;
  /** Lays `changes` over the stored item inside the owner's transaction, so that no other field is written. */
  readonly patch: Command<{ id: number; changes: Record<string, unknown> }, Item>;
  readonly remove: Command<{ id: number }, object>;
}

export function defineCollection<Item extends { id: number }, Filter>(
  service: Owner,
  description: Description<Item, Filter>,
): Collection<Item, Filter> {
  const { name, item, filter } = description;
  return {
    ...description,
    list: defineCommand(`${service}.${name}.list.v1`, {
      input: z.object({ paging: Paging, filter }),
      output: z.object({ items: z.array(item), total: z.int() }),
    }),
    get: defineCommand(`${service}.${name}.get.v1`, { input: ById, output: item }),
  };
}

export function defineResource<Item extends { id: number }, Filter, Fields>(
  service: Owner,
  description: Description<Item, Filter> & { fields: z.ZodType<Fields> },
): Resource<Item, Filter, Fields> {
  const { name, item: output, fields } = description;
  const refusals = ['name-taken', 'in-use'] as const;
  return {
    ...defineCollection(service, description),
    fields,
    create: defineCommand(`${service}.${name}.create.v1`, { input: fields, output, refusals }),
    replace: defineCommand(`${service}.${name}.replace.v1`, { input: ById.extend({ fields }), output, refusals }),
    patch: defineCommand(`${service}.${name}.patch.v1`, {
      input: ById.extend({ changes: z.record(z.string(), z.unknown()) }),
      output,
      refusals,
    }),
    remove: defineCommand(`${service}.${name}.remove.v1`, { input: ById, output: Nothing, refusals }),
  };
}
