import type { z } from 'zod';
import { COMMON_REFUSALS, type RefusalCode } from './refusals.ts';

export const SERVICES = ['gateway', 'settings', 'usermanager', 'printing', 'audit'] as const;
export type ServiceName = (typeof SERVICES)[number];
/** The services that own data and answer commands. */
export type Owner = Exclude<ServiceName, 'gateway'>;

/** Short enough that a desk has its answer within ten seconds, whatever is down. */
const DEFAULT_TIMEOUT_MS = 9000;

export interface Command<Input = unknown, Output = unknown> {
  readonly service: Owner;
  readonly subject: string;
  readonly input: z.ZodType<Input>;
  readonly output: z.ZodType<Output>;
  readonly refusals: readonly RefusalCode[];
  readonly timeoutMs: number;
}

export type InputOf<C> = C extends Command<infer Input, unknown> ? Input : never;
export type OutputOf<C> = C extends Command<unknown, infer Output> ? Output : never;

/** Adding an optional field is compatible. Changing a meaning takes a new command, with the next version. */
export function defineCommand<Input, Output>(
  name: `${Owner}.${string}.v${number}`,
  contract: {
    input: z.ZodType<Input>;
    output: z.ZodType<Output>;
    /** Those beyond `COMMON_REFUSALS`. Default: none. */
    refusals?: readonly RefusalCode[];
    /** Default: 9000. */
    timeoutMs?: number;
  },
): Command<Input, Output> {
  return {
    service: name.slice(0, name.indexOf('.')) as Owner,
    subject: `cmd.${name}`,
    input: contract.input,
    output: contract.output,
    refusals: [...COMMON_REFUSALS, ...(contract.refusals ?? [])],
    timeoutMs: contract.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  };
}
