import type { Call, Command, Problem } from '@lobbypass/contracts';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import type { AccessRule } from '../access/rules.ts';
import type { BodyReader } from './bodies.ts';

export const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

/** One request, admitted and checked. */
export interface Exchange<Query = unknown, Body = unknown> {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly call: Call;
  /** The absolute URL of `/api`, as this client reaches it. */
  readonly api: string;
  /** The path's `{id}`, or 0 if it has none. */
  readonly id: number;
  readonly query: Query;
  readonly body: Body;
  /** `withinMs` gives this command a deadline of its own, from now. Default: the request's deadline. */
  readonly ask: <In, Out>(command: Command<In, Out>, input: NoInfer<In>, withinMs?: number) => Promise<Out>;
}

export interface Answer {
  /** Default: the route's own. */
  status?: number;
  /** Default: the route's own. */
  type?: string;
  headers?: Record<string, string>;
  /** Text, bytes and streams go out as they are, and anything else as JSON. */
  body?: unknown;
}

/** A row of the route table, from which both the server and the OpenAPI document are made. */
export interface Route<Query = unknown, Body = unknown> {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** As OpenAPI writes it: `/api/routers/{id}`. */
  readonly path: string;
  readonly summary: string;
  readonly access: AccessRule;
  readonly query?: z.ZodType<Query>;
  /** The fields that `sort` takes. Set on the routes that take `page`, `size` and `sort`. */
  readonly sortable?: readonly string[];
  readonly body?: BodyReader<Body>;
  /** Defaults: 200, and `application/json` if there is a schema. */
  readonly answers: { status?: number; type?: string; schema?: z.ZodType };
  /** Whether it changes anything. Default: all methods but GET. */
  readonly acts?: boolean;
  /** Whether it honours `Idempotency-Key`. Default: false. */
  readonly repeatable?: boolean;
  /** For a command that may take longer than a desk waits. Default: `ANSWER_WITHIN_MS`. */
  readonly timeoutMs?: number;
  /** The body that tells of a refusal, with status 200 unless it is about access. Default: `ErrorBody`. */
  readonly refusalBody?: (problem: Problem) => object;
  handle(exchange: Exchange<Query, Body>): Promise<Answer> | Answer;
}

/** Infers the types of `query` and `body` for the handler. */
export const route = <Query, Body>(definition: Route<Query, Body>): Route => definition;

export const acts = (route: Route): boolean => route.acts ?? route.method !== 'GET';
