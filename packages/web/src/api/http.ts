import type { Problem, RefusalCode } from '@lobbypass/contracts';

/** A refusal, or `offline` when no answer of Lobbypass's arrived. */
export type Trouble = Omit<Problem, 'code'> & { code: RefusalCode | 'offline' };

export class ApiError extends Error {
  readonly trouble: Trouble;

  constructor(trouble: Trouble) {
    super(trouble.message);
    this.trouble = trouble;
  }
}

export const troubleOf = (error: Error | Trouble): Trouble =>
  error instanceof ApiError
    ? error.trouble
    : error instanceof Error
      ? { code: 'internal', message: error.message }
      : error;

export const hasCode = (error: unknown, ...codes: Trouble['code'][]): boolean =>
  error instanceof ApiError && codes.includes(error.trouble.code);

export type Parameters = Record<string, string | number | null | undefined>;

/** Leaves out what is blank. */
export function url(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== '');
  return given.length === 0
    ? path
    : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

interface Options {
  body?: object;
  /** The `Idempotency-Key`. */
  key?: string;
  /** Default: gives up after 20 s, which is twice what the gateway takes at worst. */
  signal?: AbortSignal | null;
}

const ANSWER_WITHIN_MS = 20_000;

export function offline(): never {
  throw new ApiError({ code: 'offline', message: '' });
}

export async function request(method: string, path: string, options: Options = {}): Promise<Response> {
  const { body, key, signal = AbortSignal.timeout(ANSWER_WITHIN_MS) } = options;
  const headers = {
    // Over plain HTTP this is how the gateway tells our calls from another web site's.
    'X-Requested-With': 'XMLHttpRequest',
    ...(body && { 'Content-Type': 'application/json' }),
    ...(key && { 'Idempotency-Key': key }),
  };
  const response = await fetch(path, { method, headers, body: JSON.stringify(body), signal }).catch(offline);
  if (response.ok) return response;
  // A proxy's error page has no code.
  const problem = (await response.json().catch(offline)) as Problem | null;
  if (!problem?.code) offline();
  throw new ApiError(problem);
}

export async function send<Answer = undefined>(method: string, path: string, options?: Options): Promise<Answer> {
  const text = await (await request(method, path, options)).text().catch(offline);
  return (text === '' ? undefined : JSON.parse(text)) as Answer;
}

export const get = <Answer>(path: string, options?: Options): Promise<Answer> => send('GET', path, options);

export const post = <Answer>(path: string, body: object = {}, key?: string): Promise<Answer> =>
  send('POST', path, { body, key });
