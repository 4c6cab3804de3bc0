import { chooseRouter, isRefusal, SYSTEM, type Call, type RouterAccess } from '@lobbypass/contracts';
import type { Bus, Database, Log, Metrics, Secrets, Tasks } from '@lobbypass/runtime';
import type { RouterLinks } from './routers/links.ts';

/** What every part of this service works with. */
export interface Context {
  db: Database;
  bus: Bus;
  log: Log;
  secrets: Secrets;
  metrics: Metrics;
  links: RouterLinks;
  /** Work that no answer waits for. */
  tasks: Tasks;
}

/**
 * The router that something was made on, with the back end of that time if given, whichever site has the router now.
 * Undefined if it has been deleted.
 */
export async function routerOf(
  { bus }: Context,
  { router, backend }: { router: number; backend?: RouterAccess['backend'] },
  call: Call,
): Promise<RouterAccess | undefined> {
  try {
    const found = await bus.ask(chooseRouter, { router }, { ...call, caller: SYSTEM });
    return { ...found, backend: backend ?? found.backend };
  } catch (error) {
    if (isRefusal(error, 'not-found')) return undefined;
    throw error;
  }
}
