import { parseInput, Refusal } from '@lobbypass/contracts';
import jsonPatch, { type Operation } from 'fast-json-patch';
import { z } from 'zod';
import { isObject, limitNesting, MAX_BODY_BYTES, parseJson, parseJsonObject, rawBody } from '../http/bodies.ts';
import type { BodyReader } from '../http/bodies.ts';
import { shapeOf } from '../http/shape.ts';
import type { Item } from './view.ts';

const JSON_PATCH = 'application/json-patch+json';
const MAX_OPERATIONS = 100;

const Pointer = z.string().startsWith('/', 'must name a field, as in /name');
const Operations = z
  .array(
    z.discriminatedUnion(
      'op',
      [
        z.object({ op: z.enum(['add', 'replace', 'test']), path: Pointer, value: z.json('is required') }),
        z.object({ op: z.enum(['move', 'copy']), path: Pointer, from: Pointer }),
        z.object({ op: z.literal('remove'), path: Pointer }),
      ],
      'must be add, remove, replace, move, copy or test',
    ),
    'must be a list of JSON Patch operations',
  )
  .max(MAX_OPERATIONS, `must hold at most ${MAX_OPERATIONS} operations`);

/** RFC 6902 operations, or an RFC 7386 merge patch. */
export type Patch = Operation[] | Item;

export function patchBody(fields: z.ZodType): BodyReader<Patch> {
  const someFields = z.object(shapeOf(fields)).partial();
  return {
    content: { 'application/json': someFields, 'application/merge-patch+json': someFields, [JSON_PATCH]: Operations },
    read(request) {
      const raw = rawBody(request);
      if (!raw) throw new Refusal('invalid', 'The body is empty. Send the fields to change, as JSON.');
      return raw.type === JSON_PATCH ? parseInput(Operations, parseJson(raw)) : parseJsonObject(raw);
    },
  };
}

function merge(stored: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const merged = new Map(isObject(stored) ? Object.entries(stored) : []);
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, merge(merged.get(name), value));
  }
  return Object.fromEntries(merged);
}

function apply(document: Item, operation: Operation, number: number): void {
  try {
    jsonPatch.applyOperation(document, operation, true);
  } catch {
    const why = operation.op === 'test' ? 'found another value' : 'names a place that the item does not have';
    throw new Refusal('invalid', `Operation ${number} of the patch (${operation.op}) ${why}. Nothing was changed.`);
  }
  // Each copy can double the item, so a short patch could otherwise fill the memory.
  if (operation.op !== 'copy' && operation.op !== 'move') return;
  const json = JSON.stringify(document);
  if (json.length > MAX_BODY_BYTES) throw new Refusal('too-large', 'The patch makes the item too large.');
  limitNesting(json);
}

function fieldsTouched(operation: Operation): string[] {
  const pointers =
    operation.op === 'test' ? [] : [operation.path, ...(operation.op === 'move' ? [operation.from] : [])];
  return pointers.map((pointer) => pointer.split('/')[1] ?? '');
}

/**
 * The new value of each top-level field that a patch touches, and of no other: a patch must not write back a counter
 * that moved after the item was read. The item is read only when the patch reaches into it.
 */
export async function changesOf(patch: Patch, fields: z.ZodType, read: () => Promise<Item>): Promise<Item> {
  const names = Object.keys(shapeOf(fields));
  if (!Array.isArray(patch)) {
    const touched = names.filter((name) => Object.hasOwn(patch, name));
    const stored = touched.some((name) => isObject(patch[name])) ? await read() : {};
    return Object.fromEntries(touched.map((name) => [name, merge(stored[name], patch[name])]));
  }

  // Write-only fields are not in the item, yet may be replaced.
  const document: Item = { ...Object.fromEntries(names.map((name) => [name, null])), ...(await read()) };
  patch.forEach((operation, at) => apply(document, operation, at + 1));
  const touched = patch.flatMap(fieldsTouched).filter((name) => names.includes(name));
  return Object.fromEntries(touched.map((name) => [name, document[name] ?? null]));
}
