import { z } from 'zod';
import { ROLES } from './caller.ts';
import { FieldError, Problem } from './refusals.ts';

// Bodies that exist only in HTTP. All others are the inputs and outputs of commands.

export const ErrorBody = Problem.extend({
  cause: z.null(),
  errors: z.array(FieldError.extend({ entity: z.string().nullable() })).optional(),
});
export type ErrorBody = z.infer<typeof ErrorBody>;

const verdict = { ok: z.boolean(), message: z.string().nullable().describe('Why not, when ok is false') };

export const PrintAnswer = z.object({ ...verdict, username: z.string().nullable(), password: z.string().nullable() });
export const ProfilesAnswer = z.object({ profiles: z.array(z.string()).nullable(), ...verdict });
export const RunAnswer = z.object({ ...verdict, result: z.array(z.record(z.string(), z.string().nullable())) });

export const SignIn = z.object({ name: z.string().trim().max(255), password: z.string().max(1024) });

/** The answer of `/api/session`. */
export const Session = z.object({
  actor: z.string(),
  role: z.enum(ROLES),
  sites: z.array(z.int()).nullable(),
  via: z.enum(['network', 'session', 'basic', 'key']).describe('network: no credentials were needed'),
});
export type Session = z.infer<typeof Session>;
