import { ErrorBody, MAX_PAGE_SIZE } from '@lobbypass/contracts';
import { z } from 'zod';
import { describeRule } from '../access/rules.ts';
import { SESSION_COOKIE } from '../access/session-cookie.ts';
import { DEFAULT_PAGE_SIZE } from '../hal/paging.ts';
import { MAX_IDEMPOTENCY_KEY_LENGTH, type Route } from './route.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

function toJsonSchema(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      // Zod leaves out the default of a field that is tidied before it is checked, as nearly all of ours are.
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
      // Noise to a reader: the bounds of every integer, and the long patterns behind date formats.
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.format) delete jsonSchema.pattern;
      // A later release may add fields to any answer.
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
  return described;
}

const pagingParameters = (sortable: readonly string[]): object[] => [
  { name: 'page', in: 'query', schema: { type: 'integer', minimum: 0, default: 0 } },
  { name: 'size', in: 'query', schema: { type: 'integer', maximum: MAX_PAGE_SIZE, default: DEFAULT_PAGE_SIZE } },
  {
    name: 'sort',
    in: 'query',
    description: `A field, or \`field,desc\`: ${sortable.join(', ')}`,
    schema: { type: 'array', items: { type: 'string' } },
  },
];

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  in: 'header',
  description: 'Repeats with the same key give the same result, and do nothing twice',
  schema: { type: 'string', minLength: 1, maxLength: MAX_IDEMPOTENCY_KEY_LENGTH },
};

function parametersOf({ path, query, sortable, repeatable }: Route): object[] {
  const { properties = {}, required = [] } = query ? toJsonSchema(query, 'input') : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: name === 'id' ? 'integer' : 'string' },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      description: typeof schema === 'object' ? schema.description : undefined,
      explode: false,
      schema,
    })),
    ...(sortable ? pagingParameters(sortable) : []),
    ...(repeatable ? [IDEMPOTENCY_KEY] : []),
  ];
}

function responsesOf({ answers: { status = 200, type, schema }, refusalBody }: Route): object {
  const content =
    type || schema ? { [type ?? 'application/json']: { schema: schema && toJsonSchema(schema, 'output') } } : undefined;
  return {
    [status]: { description: refusalBody ? 'Done or not, as `ok` says' : 'Done', content },
    default: refusalBody
      ? { description: 'Access refused: 401, 403 or 429', content }
      : { $ref: '#/components/responses/Refusal' },
  };
}

function operationOf(route: Route): object {
  const { method, path, summary, access, body } = route;
  const bodies = Object.entries(body?.content ?? {}).map(
    ([type, schema]) => [type, { schema: toJsonSchema(schema, 'input') }] as const,
  );
  return {
    operationId: method.toLowerCase() + path.replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    tags: [route.refusalBody ? 'commands' : (/^\/api\/(\w+)/.exec(path)?.[1] ?? 'api')],
    summary,
    description: access === 'public' ? 'Needs no sign-in.' : `Needs ${describeRule(access)}.`,
    'x-access': access,
    security: access === 'public' ? [] : undefined,
    parameters: parametersOf(route),
    requestBody: body && { content: Object.fromEntries(bodies) },
    responses: responsesOf(route),
  };
}

export function describeApi(table: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of table) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Lobbypass', version: '1', description: 'Guest Wi-Fi vouchers: routers, printers and tickets.' },
    servers: [{ url: '/' }],
    security: [{ key: [] }, { basic: [] }, { session: [] }, {}],
    paths,
    components: {
      securitySchemes: {
        key: { type: 'http', scheme: 'bearer', description: 'A key from /api/apiKeys' },
        basic: { type: 'http', scheme: 'basic' },
        session: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE, description: 'Set by POST /api/session' },
      },
      responses: {
        Refusal: {
          description: 'Refused: `code` says why, and `message` what to do',
          content: { 'application/json': { schema: toJsonSchema(ErrorBody, 'output') } },
        },
      },
    },
  };
}
