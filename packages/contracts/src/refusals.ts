import { z } from 'zod';

/** Every reason for which Lobbypass says no, with its HTTP status. */
export const REFUSALS = {
  invalid: 400,
  'not-found': 404,
  'method-not-allowed': 405,
  'too-large': 413,
  internal: 500,
  'service-unavailable': 503,
  overloaded: 503,
  'outcome-unknown': 504,

  'sign-in-required': 401,
  'sign-in-refused': 401,
  forbidden: 403,
  'cross-site-request': 403,
  'too-many-attempts': 429,

  'name-taken': 409,
  'in-use': 409,
  'key-reused': 422,
  'in-progress': 409,

  'router-needed': 400,
  'printer-needed': 400,
  'profile-needed': 400,
  'profile-unknown': 400,
  'address-forbidden': 400,

  'router-unreachable': 503,
  'router-login-refused': 502,
  'router-refused': 502,
  'package-missing': 502,
  'disconnect-refused': 502,
  'names-exhausted': 409,
  'username-taken': 409,
  'voucher-ended': 409,
  'batch-unfinished': 409,

  unprintable: 400,
  'printer-unreachable': 503,
  'printer-busy': 503,
  'printer-error': 503,
  'paper-out': 503,
  'cover-open': 503,
  'print-unconfirmed': 504,
} as const;

export type RefusalCode = keyof typeof REFUSALS;
export const RefusalCode = z.enum(Object.keys(REFUSALS) as RefusalCode[]);

/** What any command may answer, besides the refusals that it declares. */
export const COMMON_REFUSALS = [
  'invalid',
  'not-found',
  'forbidden',
  'too-large',
  'internal',
  'service-unavailable',
  'overloaded',
  'outcome-unknown',
] as const satisfies RefusalCode[];

export const FieldError = z.object({ property: z.string(), message: z.string() });
export type FieldError = z.infer<typeof FieldError>;

export const Problem = z.object({
  code: RefusalCode,
  message: z.string().describe('What happened and what to do, in English'),
  details: z
    .record(z.string(), z.string())
    .optional()
    .describe('The names in the message (router, printer, profile, choices…), for clients that translate it'),
  errors: z.array(FieldError).optional(),
});
export type Problem = z.infer<typeof Problem>;

/** An expected "no". It crosses the bus whole, unlike any other error, which is logged and becomes `internal`. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly code: RefusalCode;
  readonly problem: Problem;

  constructor(code: RefusalCode, message: string, more: Pick<Problem, 'details' | 'errors'> = {}) {
    super(message);
    this.code = code;
    this.problem = { ...more, code, message };
  }

  static from(problem: Problem): Refusal {
    return new Refusal(problem.code, problem.message, problem);
  }
}

/** Whether `error` is a refusal, and one of `codes` if any are given. */
export const isRefusal = (error: unknown, ...codes: RefusalCode[]): error is Refusal =>
  error instanceof Refusal && (codes.length === 0 || codes.includes(error.code));

/** Also the answer for a thing of another site, so that its existence stays private. */
export const notFound = (kind: string, id: number | string): Refusal =>
  new Refusal('not-found', `There is no ${kind} ${id}.`, { details: { kind } });

/** All that a caller is told of a defect. The log has the rest, under the same id. */
export const internalProblem = (requestId: string): Problem => ({
  code: 'internal',
  message: `Something went wrong in Lobbypass. Try again, and give your administrator this reference: ${requestId}.`,
});

const MAX_FIELD_ERRORS = 20;

/** Each message continues its field's name: `port` + `must be a whole number`. */
export function invalid(...errors: FieldError[]): Refusal {
  const shown = errors.slice(0, MAX_FIELD_ERRORS);
  const sentences = shown.map(({ property, message }) => `${property || 'The input'} ${message}.`);
  return new Refusal('invalid', sentences.join(' '), { errors: shown });
}

/** Parses `value`, or throws an `invalid` refusal that names the fields at fault. */
export function parseInput<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw invalid(
    ...result.error.issues.map(({ path, message }) => ({
      property: path.join('.'),
      message: message.replace(/^Invalid input: expected/, 'is not valid: expected'),
    })),
  );
}

const MAX_CHOICES_SHOWN = 20;

/** A list short enough for a message. */
export function listChoices(choices: readonly string[]): string {
  const more = choices.length - MAX_CHOICES_SHOWN;
  return choices.slice(0, MAX_CHOICES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
