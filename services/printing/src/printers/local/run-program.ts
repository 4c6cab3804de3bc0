import { execFile } from 'node:child_process';

interface Options {
  input?: Buffer | string;
  env?: Record<string, string>;
  /** Default: 3000. */
  timeoutMs?: number;
}

/** What a program printed, or undefined if it is missing, failed or took too long. No shell is involved. */
export function runProgram(
  program: string,
  args: string[],
  { input, env, timeoutMs = 3000 }: Options = {},
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      // The C locale keeps the wording that callers look for.
      { env: { ...process.env, LC_ALL: 'C', ...env }, timeout: timeoutMs, killSignal: 'SIGKILL', windowsHide: true },
      (error, output) => resolve(error ? undefined : output),
    );
    child.stdin?.on('error', () => {}).end(input);
  });
}

export const linesOf = (output = ''): string[] => output.split(/\r?\n/).filter((line) => line !== '');
