import { randomInt } from 'node:crypto';
import { lastNumber, Refusal, type RouterAccess } from '@lobbypass/contracts';

type Naming = Pick<RouterAccess, 'name' | 'prefix' | 'alphabet' | 'usernameLength' | 'sequential'>;

/** Where usernames come from. */
export interface Names {
  /** A user that has one of these names is replaced. Otherwise the name is given up. */
  readonly replaces: boolean;
  /** At least one name and at most `count`, all different. */
  take(count: number, listTaken: () => Promise<string[]>): Promise<string[]>;
  /** Names that were taken and came to nothing. */
  giveBack(names: string[]): void;
}

const lettersOf = (alphabet: string): string[] => [...new Set(alphabet)];

export function randomText(alphabet: string, length: number): string {
  const letters = lettersOf(alphabet);
  return Array.from({ length }, () => letters[randomInt(letters.length)]).join('');
}

export const possibleNames = (router: Naming): number =>
  router.sequential ? lastNumber(router.usernameLength) : lettersOf(router.alphabet).length ** router.usernameLength;

export const namesExhausted = (router: Naming, complaint: string): Refusal =>
  new Refusal(
    'names-exhausted',
    `The router "${router.name}" ${complaint}. Ask your administrator to raise its username length, or to remove old users.`,
    {
      details: { router: router.name },
    },
  );

export const givenName = (name: string): Names => ({
  replaces: true,
  take: () => Promise.resolve([name]),
  giveBack() {},
});

export function sequentialNames(router: Naming, takeNumbers: (count: number) => Promise<number[]>): Names {
  const spare = new Set<string>();
  return {
    replaces: true,
    async take(count) {
      const reused = [...spare].slice(0, count);
      reused.forEach((name) => spare.delete(name));
      if (reused.length > 0) return reused;
      return (await takeNumbers(count)).map(
        (number) => router.prefix + String(number).padStart(router.usernameLength, '0'),
      );
    },
    giveBack: (names) => names.forEach((name) => spare.add(name)),
  };
}

const MISSES_BEFORE_LISTING = 3;
const BLIND_DRAWS = 20;

/** Draws blind, which costs the router nothing. Only when that keeps missing does it read the router's whole list. */
export function randomNames(router: Naming): Names {
  const { prefix, alphabet, usernameLength } = router;
  const letters = lettersOf(alphabet);
  const space = possibleNames(router);
  const ruledOut = new Set<string>();
  let drawn = 0;
  let misses = 0;
  let listed: Promise<void> | undefined;

  const nameAt = (index: number): string =>
    prefix +
    Array.from(
      { length: usernameLength },
      (_, place) => letters[Math.floor(index / letters.length ** place) % letters.length],
    ).join('');

  function draw(): string | undefined {
    for (let attempt = 0; attempt < BLIND_DRAWS; attempt++) {
      const name = prefix + randomText(alphabet, usernameLength);
      if (!ruledOut.has(name)) return name;
    }
    // So many misses mean that nearly all names are in `ruledOut`, so there are few enough to walk through.
    const start = randomInt(space);
    for (let step = 0; step < space; step++) {
      const name = nameAt((start + step) % space);
      if (!ruledOut.has(name)) return name;
    }
    return undefined;
  }

  return {
    replaces: false,
    async take(count, listTaken) {
      if (misses >= MISSES_BEFORE_LISTING && misses * 10 >= drawn) {
        await (listed ??= listTaken().then((taken) => taken.forEach((name) => ruledOut.add(name))));
      }
      const names: string[] = [];
      while (names.length < count) {
        const name = draw();
        if (name === undefined) break;
        names.push(name);
        ruledOut.add(name);
      }
      if (names.length === 0) throw namesExhausted(router, 'has run out of usernames');
      drawn += names.length;
      return names;
    },
    giveBack: (names) => void (misses += names.length),
  };
}
