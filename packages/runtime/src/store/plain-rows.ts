import type { Knex } from '@mikro-orm/libsql';
import { Type, type EntitySchema } from '@mikro-orm/core';

// For the few queries on the path of every ticket, where the ORM takes several times as long as the database does.

const columnOf = (property: string): string => property.replace(/[A-Z]/g, '_$&').toLowerCase();

/** A row of plain values, for a direct insert. */
export const toColumns = (row: object): object =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [columnOf(name), value as unknown]));

interface Property {
  type: unknown;
  customType?: unknown;
}

function toValue({ type, customType = type }: Property, stored: unknown): unknown {
  if (stored === null) return null;
  if (type === 'boolean') return Boolean(stored);
  return customType instanceof Type ? customType.convertToJSValue(stored, undefined as never) : stored;
}

/** Runs `query` on the entity's table, and gives what the ORM would as plain data, less the properties in `except`. */
export async function plainRows<Row extends object, Except extends keyof Row = never>(
  entity: EntitySchema<Row>,
  query: Knex.QueryBuilder,
  except: Except[] = [],
): Promise<Omit<Row, Except>[]> {
  const properties = Object.entries<Property>(entity.meta.properties).filter(
    ([name]) => !except.includes(name as Except),
  );
  const columns = Object.fromEntries(properties.map(([name]) => [name, columnOf(name)]));
  const found: unknown = await query.select(columns);
  const rows = found as Record<string, unknown>[];
  for (const row of rows) for (const [name, property] of properties) row[name] = toValue(property, row[name]);
  return rows as Omit<Row, Except>[];
}
