import { BigIntType, Type } from '@mikro-orm/core';

// Column types that read back the same from SQLite, MySQL and MariaDB.

/** For times (epoch milliseconds) and other large numbers. */
export const bigNumber = (): BigIntType<'number'> => new BigIntType('number');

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

/** JSON in a text column. MySQL's own JSON type would reorder keys, and MariaDB reads it back differently. */
export const jsonText = (): Type<unknown, string | null> => new JsonText();
