import { createHash, randomBytes } from 'node:crypto';
import type { Settings } from './options.ts';
import type { Request } from './request.ts';
import { Trap } from './trap.ts';
import { wordBytes } from './wire.ts';

/** Who one connection has proved to be. */
export class Login {
  succeeded = false;
  failures = 0;
  #challenge: Buffer | undefined;

  /** Returns the challenge to send back, if any, and traps on wrong credentials. */
  attempt(request: Request, { login, user, password }: Settings): string | undefined {
    const known = request.text('name') === user;
    if (login === 'plain') {
      const offered = request.args.has('response') ? undefined : (request.text('password') ?? '');
      this.#conclude(known && offered === password, 'invalid user name or password (6)');
      return undefined;
    }

    const response = request.text('response');
    if (response === undefined) {
      // An old router ignores a clear password, so this `!done` looks like success and is not.
      this.#challenge = randomBytes(16);
      return this.#challenge.toString('hex');
    }
    const expected = this.#challenge && answerTo(this.#challenge, password);
    this.#challenge = undefined;
    this.#conclude(known && response.toLowerCase() === expected, 'cannot log in');
    return undefined;
  }

  #conclude(right: boolean, refusal: string): void {
    this.succeeded = right;
    if (right) return;
    this.failures++;
    throw new Trap(refusal);
  }
}

function answerTo(challenge: Buffer, password: string): string {
  return `00${createHash('md5').update(Buffer.of(0)).update(wordBytes(password)).update(challenge).digest('hex')}`;
}
