import { isRefusal, Refusal, type RouterAccess } from '@lobbypass/contracts';
import type { Sighting } from '@lobbypass/runtime';
import { isNoSuchCommand, isNotPermitted, LinkError, LoginRefused, Trap } from '../routeros/errors.ts';

type Named = Pick<RouterAccess, 'name' | 'backend'>;

export function packageMissing({ name, backend }: Named): Refusal {
  const message =
    backend === 'HOTSPOT'
      ? `The router "${name}" has no hotspot package. Ask your administrator to install it.`
      : `The router "${name}" has no User Manager package. Ask your administrator to install it, or to switch the router to the HOTSPOT back end.`;
  return new Refusal('package-missing', message, { details: { router: name } });
}

// Overlapped commands fail with one LinkError, and the breaker counts one refusal once.
const explained = new WeakMap<LinkError, Refusal>();

/** What went wrong at a router, in words for the desk. Other errors come back as they are. */
export function explain(error: unknown, router: Named): unknown {
  if (!(error instanceof Error)) return error;
  const details = { router: router.name, reason: error.message };
  if (error instanceof LinkError) {
    const message = `The router "${router.name}" cannot be reached: ${error.message}. Check that it is switched on and connected, then try again.`;
    if (!explained.has(error)) explained.set(error, new Refusal('router-unreachable', message, { details }));
    return explained.get(error);
  }
  if (error instanceof LoginRefused) {
    const message = `The router "${router.name}" refused the login. Ask your administrator to check its API user and password.`;
    return new Refusal('router-login-refused', message, { details });
  }
  if (isNoSuchCommand(error)) return packageMissing(router);
  return error instanceof Trap ? refusedByRouter(error, router.name) : error;
}

function refusedByRouter(trap: Trap, router: string): Refusal {
  const advice = isNotPermitted(trap)
    ? 'Ask your administrator to give its API user the read, write and api policies.'
    : 'Ask your administrator to run the router check.';
  return new Refusal('router-refused', `The router "${router}" refused: ${trap.message}. ${advice}`, {
    details: { router, reason: trap.message },
  });
}

/** What an outcome says of the router itself. Undefined when it says nothing. */
export function sightingOf(error: unknown): Sighting | undefined {
  if (!isRefusal(error, 'router-unreachable', 'router-login-refused', 'package-missing', 'address-forbidden'))
    return undefined;
  return { state: 'DOWN', code: error.code, message: error.message };
}
