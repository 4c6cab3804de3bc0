import { isRefusal } from '@lobbypass/contracts';
import { backgroundCall, BREAKER_OPEN_MS, pause, startLoop, Tasks, type Closable } from '@lobbypass/runtime';
import { routerOf, type Context } from '../context.ts';

const LOOK_EVERY_MS = 500;
/** Between one router and the next, which bounds what any number of dead routers can cost. */
const STAGGER_MS = 30;

/**
 * Dials the routers that `wanted` names until they answer, which their breakers then show. A try takes no lease and
 * writes nothing, so a dead router costs the database, and through it the other hotels, next to nothing.
 */
export function redialRouters(context: Context, wanted: () => number[]): Closable {
  const { links, log } = context;
  const tasks = new Tasks(log);
  const nextTry = new Map<number, number>();

  async function dial(id: number): Promise<void> {
    const call = backgroundCall();
    try {
      const router = await routerOf(context, { router: id }, call);
      if (router) await links.use(router, call, async () => {});
      else links.health.breakers.reset(id);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    } finally {
      nextTry.set(id, performance.now() + BREAKER_OPEN_MS);
    }
  }

  const loop = startLoop({
    name: 'redial routers',
    log,
    everyMs: LOOK_EVERY_MS,
    async run(closing) {
      for (const id of wanted()) {
        if (closing.aborted || performance.now() < (nextTry.get(id) ?? 0)) continue;
        nextTry.set(id, Infinity);
        tasks.add(dial(id));
        await pause(STAGGER_MS, closing);
      }
    },
  });
  return { close: () => loop.close().then(() => tasks.close()) };
}
