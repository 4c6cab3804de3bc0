import { parseInput, Refusal } from '@lobbypass/contracts';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { onceEach, parseParameters, queryOf } from './parameters.ts';
import { declaredEncoding, decodeBody } from './text.ts';

export const MAX_BODY_BYTES = 1024 * 1024;
const MAX_NESTING = 32;

const JSON_TYPE = /^(application|text)\/([\w.-]+\+)?json$/;
const FORM = 'application/x-www-form-urlencoded';
export const URI_LIST = 'text/uri-list';

/** How a route reads its body, and what the API reference shows for each media type. */
export interface BodyReader<Body> {
  readonly content: Record<string, z.ZodType>;
  read(request: FastifyRequest): Body;
}

interface RawBody {
  bytes: Buffer;
  type: string;
  charset: string | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Undefined when there is none. */
export function rawBody({ body, headers }: FastifyRequest): RawBody | undefined {
  if (!Buffer.isBuffer(body) || body.length === 0) return undefined;
  if (headers['content-encoding'] && headers['content-encoding'] !== 'identity') {
    throw new Refusal('invalid', 'The body is compressed. Send it without a Content-Encoding.');
  }
  const contentType = headers['content-type']?.toLowerCase() ?? 'application/json';
  const charset = /;\s*charset="?([^";\s]+)/.exec(contentType)?.[1];
  return { bytes: body, type: contentType.replace(/;.*/, '').trim(), charset };
}

/** Counts brackets in the text, so that nothing recursive ever meets a value that is too deep. */
export function limitNesting(json: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_NESTING) {
      throw new Refusal('invalid', `The JSON is nested more than ${MAX_NESTING} levels deep.`);
    }
  }
}

export function parseJson({ bytes, type, charset }: RawBody): unknown {
  if (!JSON_TYPE.test(type))
    throw new Refusal('invalid', 'Send the body as JSON, with Content-Type: application/json.');
  const text = decodeBody(bytes, charset);
  limitNesting(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a password.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Refusal('invalid', `The body is not valid JSON${where}. Check its quotes, commas and brackets.`);
  }
}

export function parseJsonObject(raw: RawBody | undefined): Record<string, unknown> {
  const value = raw ? parseJson(raw) : {};
  if (isObject(value)) return value;
  throw new Refusal('invalid', 'The body must be one JSON object, between { and }.');
}

/** A JSON object. No body at all counts as `{}`. */
export const jsonBody = <Body>(schema: z.ZodType<Body>): BodyReader<Body> => ({
  content: { 'application/json': schema },
  read: (request) => parseInput(schema, parseJsonObject(rawBody(request))),
});

function fieldsOf(raw: RawBody | undefined): [string, unknown][] {
  if (raw?.type !== FORM) return Object.entries(parseJsonObject(raw));
  const form = raw.bytes.toString('latin1');
  // `curl -d` labels JSON as a form. Read as one, it would be a single unknown parameter, and all defaults would apply.
  if (/^\W*\{/.test(form))
    throw new Refusal('invalid', 'The body looks like JSON. Send Content-Type: application/json.');
  return parseParameters(form.replace(/^\xef\xbb\xbf|\r?\n$/g, ''), declaredEncoding(raw.charset));
}

/** Parameters from the query, a form or a JSON object, in any mixture. */
export const parametersBody = <Body>(schema: z.ZodType<Body>): BodyReader<Body> => ({
  content: { 'application/json': schema, [FORM]: schema },
  read: (request) => parseInput(schema, onceEach([...queryOf(request.url), ...fieldsOf(rawBody(request))])),
});

export const oneUriBody: BodyReader<string> = {
  content: { [URI_LIST]: z.string().describe('One URI') },
  read(request) {
    const raw = rawBody(request);
    const lines = raw?.type === URI_LIST ? decodeBody(raw.bytes, raw.charset).split(/[\r\n]+/) : [];
    const [uri, ...others] = lines.map((line) => line.trim()).filter((line) => line && !line.startsWith('#'));
    if (uri && others.length === 0) return uri;
    throw new Refusal('invalid', `Send exactly one URI, with Content-Type: ${URI_LIST}.`);
  },
};
