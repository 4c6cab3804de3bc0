import type { EntitySchema, FilterQuery } from '@mikro-orm/core';
import type { Caller, Resource } from '@lobbypass/contracts';
import type { Tables } from '@lobbypass/runtime';
import type { Edit } from './edits.ts';

export interface Named {
  id: number;
  name: string;
  /** On the kinds whose names are unique only within a site. */
  site?: number | null;
}

/** All that sets one resource apart from the others. `serveResource` does the rest. */
export interface Kind<Row extends Named, Item extends { id: number }, Filter, Fields> {
  readonly resource: Resource<Item, Filter, Fields>;
  readonly entity: EntitySchema<Row>;
  /** As its events begin. */
  readonly topic: 'site' | 'router' | 'printer' | 'ticket' | 'account' | 'apiKey';
  /** As messages call it. Default: the topic. */
  readonly noun?: string;
  /** The field that events name for a property stored under another name, or null for one that they leave out. */
  readonly fieldNames?: Partial<Record<keyof Row, string | null>>;

  present(row: Row): Item;
  /** The site of its events. */
  siteOf(row: Row): number | null;
  isVisible(row: Row, caller: Caller): boolean;
  /** The rule of `isVisible` as a query, narrowed by the list's filter. */
  listed(caller: Caller, filter: Filter, tables: Tables): FilterQuery<Row> | Promise<FilterQuery<Row>>;

  /** What to store, or a refusal. It writes nothing. `stored` is undefined for a new item. */
  decide(fields: Fields, stored: Row | undefined, edit: Edit): Promise<Omit<Row, 'id'>> | Omit<Row, 'id'>;
  /** The fields of the PUT that a PATCH amounts to. Default: the item with the changes laid over it. */
  patched?(item: Item, changes: Record<string, unknown>): Record<string, unknown>;
  afterSave?(row: Row, changedFields: string[], edit: Edit): Promise<void> | void;
  /** Refuses the removal, or does what goes with it. */
  beforeRemove?(row: Row, edit: Edit): Promise<void> | void;
}
