import { randomUUID } from 'node:crypto';
import { SYSTEM, type Call, type Command } from '@lobbypass/contracts';

export interface Handler {
  readonly command: Command;
  readonly quiet: boolean;
  run(input: unknown, call: Call): unknown;
}

/** `run` gets checked input. It returns the reply, or throws a Refusal. */
export function handle<Input, Output>(
  command: Command<Input, Output>,
  run: (input: Input, call: Call) => Promise<NoInfer<Output>> | NoInfer<Output>,
  /** `quiet`: log at debug level, for commands that are polled. Default: false. */
  { quiet = false } = {},
): Handler {
  return { command, quiet, run };
}

const BACKGROUND_TIMEOUT_MS = 9000;

/** The call for one step of background work: by default as the system, with a new request id and nine seconds. */
export const backgroundCall = (overrides: Partial<Call> = {}): Call => ({
  requestId: randomUUID(),
  caller: SYSTEM,
  deadline: Date.now() + BACKGROUND_TIMEOUT_MS,
  ...overrides,
});
