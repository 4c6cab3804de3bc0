import { z } from 'zod';

/** The fields of an object schema. Contracts give their schemas as plain `ZodType`s, which hide them. */
export function shapeOf(schema: z.ZodType): Record<string, z.ZodType> {
  if (schema instanceof z.ZodObject) return schema.shape;
  throw new TypeError('Expected the schema of an object');
}
