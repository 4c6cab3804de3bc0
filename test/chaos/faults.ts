import { setTimeout as delay } from 'node:timers/promises';
import { SERVICES } from '@lobbypass/contracts';

/** A small seeded generator (mulberry32). The seed fixes the requests and the order of faults, though not their timing. */
export function seeded(seed: number) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  return {
    below,
    pick: (items) => items[below(items.length)],
    shuffle: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

/** Each fault, by name. It resolves when what it broke is running again. */
export function faultsOf(product, hotels, random) {
  const restart = async (part) => {
    await part.kill();
    await delay(random.below(1000));
    await part.start();
  };
  const cutRouterAt = (when: string) => () => {
    // Twice, so that the request's own second run meets it too.
    for (const { router } of hotels)
      router.failNext({
        command: /\/(add|create-and-activate-profile|remove)$/,
        when,
        how: 'reset',
        skip: random.below(4),
        times: 2,
      });
  };

  return {
    ...Object.fromEntries(
      SERVICES.map((name) => [`kill ${name}`, () => restart(random.pick(product.replicasOf(name)))]),
    ),
    'kill NATS': () => restart(product.nats),
    'kill MariaDB': () => restart(product.mysql),
    'cut router links before a write': cutRouterAt('before'),
    'cut router links after a write': cutRouterAt('after'),
    async 'silence a router link'() {
      const { routerLink } = random.pick(hotels);
      routerLink.blackhole(true);
      await delay(500 + random.below(2000));
      routerLink.blackhole(false);
      routerLink.cut();
    },
    async 'cut printer links'() {
      for (let cuts = 0; cuts < 5; cuts++) {
        await delay(random.below(200));
        for (const { printerLink } of hotels) printerLink.cut();
      }
    },
  };
}
