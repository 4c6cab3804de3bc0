import type { Collection, Page, Paging, Resource } from '@lobbypass/contracts';
import type { z } from 'zod';
import type { RoleRule } from '../access/rules.ts';
import type { Exchange } from '../http/route.ts';

export type Item = Record<string, unknown>;

/** A search that HotSpotWeb offers under `/{collection}/search`. */
export interface Finder {
  readonly name: string;
  readonly summary: string;
  /** The parameters that its link advertises. */
  readonly parameters: readonly string[];
  readonly query: z.ZodType;
  toFilter(query: unknown): unknown;
}

/** A collection as the HTTP API shows it. */
export interface View extends Pick<Collection, 'name' | 'singular' | 'filter' | 'sortable' | 'links'> {
  readonly item: z.ZodType;
  /** The field that names an item in its URL. */
  readonly key: string;
  readonly read: RoleRule;
  /** Undefined when it is read-only. */
  readonly edit?: {
    readonly resource: Resource;
    /** Who may add and delete items, and who may change one. */
    readonly create: RoleRule;
    readonly change: RoleRule;
    /** Whether a PUT to an unknown id makes a new item, as in HotSpotWeb. */
    readonly putCreates: boolean;
  };
  readonly finders?: readonly Finder[];
  /** Rewrites an item on its way out. Default: no change. */
  readonly present?: (item: Item) => Item;
  list(exchange: Exchange, paging: Paging, filter: unknown): Promise<Page<Item>>;
  get(exchange: Exchange, id: number): Promise<Item>;
}

export const viewOf = (collection: Collection, read: RoleRule): View => ({
  ...collection,
  key: 'id',
  read,
  list: ({ ask }, paging, filter) => ask(collection.list, { paging, filter }),
  get: ({ ask }, id) => ask(collection.get, { id }),
});
