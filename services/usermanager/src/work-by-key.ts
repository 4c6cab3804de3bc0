import { pause, startLoop, Tasks, withLease, type Lease, type Loop } from '@lobbypass/runtime';
import type { Context } from './context.ts';

interface Options {
  /** Also begins the name of each key's lease. */
  name: string;
  /** Per replica. */
  atOnce: number;
  /** The keys that have work waiting. */
  findDue(): Promise<number[]>;
  /** True means that more may be waiting, so the next look is at once. */
  work(key: number, lease: Lease, closing: AbortSignal): Promise<boolean | void>;
}

const LOOK_EVERY_MS = 500;
/** Between the starts of lanes, so that a chain's check-out time does not take the process from the desks in one go. */
const STAGGER_MS = 30;

/** Background work in lanes, such as one per router: a stuck lane delays no other, and one replica has each. */
export function workByKey({ db, log }: Context, options: Options): Loop {
  const tasks = new Tasks(log);
  const running = new Set<number>();

  const loop = startLoop({
    name: options.name,
    log,
    everyMs: LOOK_EVERY_MS,
    async run(closing) {
      const waiting = (await options.findDue()).filter((key) => !running.has(key));
      for (const key of waiting.slice(0, options.atOnce - running.size)) {
        if (closing.aborted) return;
        running.add(key);
        const work = (lease: Lease): Promise<boolean | void> => options.work(key, lease, closing);
        const lane = withLease(db, { name: `${options.name}:${key}`, until: 0 }, work, () => false);
        tasks.add(lane.finally(() => running.delete(key)).then((more) => more && loop.wake()));
        await pause(STAGGER_MS, closing);
      }
    },
  });

  return {
    wake: loop.wake,
    async close() {
      await loop.close();
      await tasks.close();
    },
  };
}
