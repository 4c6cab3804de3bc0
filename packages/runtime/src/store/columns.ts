import { BigIntType, Type } from '@mikro-orm/core';

/** JSON in a text column. MySQL's own JSON type would reorder keys, and MariaDB reads it back differently. */
class JsonText extends Type<unknown, string | null> {
  override convertToDatabaseValue(value: unknown): string | null {
    return value == null ? null : JSON.stringify(value);
  }

  override convertToJSValue(value: string | null): unknown {
    return value === null ? null : JSON.parse(value);
  }

  override compareAsType(): string {
    return 'string';
  }
}

type Column<T> = (options?: { nullable: boolean }) => { type: T; nullable: boolean };

const columnOf =
  <T>(type: () => T): Column<T> =>
  (options) => ({ type: type(), nullable: options?.nullable ?? false });

/**
 * Properties of an entity that read back the same from SQLite, MySQL and MariaDB. They are functions, since MikroORM
 * writes into the definitions that it is given.
 */
export const column = {
  id: () => ({ type: 'integer', primary: true }),
  text: columnOf(() => 'string'),
  whole: columnOf(() => 'integer'),
  flag: columnOf(() => 'boolean'),
  /** For times (epoch milliseconds) and other large numbers. */
  big: columnOf(() => new BigIntType('number')),
  json: columnOf((): Type<unknown, string | null> => new JsonText()),
};
