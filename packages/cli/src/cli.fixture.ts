import { execFile } from 'node:child_process';
import { expect } from 'vitest';
import { LOBBYPASS } from '../../../test/support/product.ts';

/** Runs the built command to its end, in a product's folder and with its settings. */
export const lobbypass = ({ folder, settings }, args: string[], env = {}) =>
  new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd: folder, env: { ...settings, ...env }, timeout: 50_000 };
    const child = execFile(process.execPath, [LOBBYPASS, ...args], options, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
  });

export const refusal = (words: string | RegExp) => ({ code: 1, stdout: '', stderr: expect.stringMatching(words) });
