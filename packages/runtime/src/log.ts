import { pino, type DestinationStream, type Logger } from 'pino';
import type { Config } from './config/config.ts';

export type Log = Logger;

const SQL_STATEMENT = /^(?:select|insert|update|delete) [^]* - /i;

/** An error's message without the SQL that drivers put before it, whose values may be secrets or guests' notes. */
export const describeError = (error: unknown): string =>
  error instanceof Error ? error.message.replace(SQL_STATEMENT, '') || error.name : String(error);

/** Picks its fields, where pino's own serializer would copy every property, queries and bindings included. */
function serializeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    code: (error as NodeJS.ErrnoException).code,
    message: describeError(error),
    stack: error.stack?.match(/^ {4}at .*$/gm)?.join('\n'),
  };
}

/** JSON lines, on standard output by default. */
export const createLog = (level: Config['logLevel'], destination?: DestinationStream): Log =>
  pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: serializeError },
    },
    destination,
  );
