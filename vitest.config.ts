import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';

/** They install the packed product from the registry's libraries, so they need the network and take minutes. */
const SLOW = 'test/release/*.slow.test.ts';

export default defineConfig({
  test: {
    // System tests mostly wait for their own processes, so even a small machine takes three files at once.
    maxWorkers: Math.max(3, Math.floor(availableParallelism() / 2)),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          include: ['{packages,services}/*/src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
          exclude: [...configDefaults.exclude, SLOW],
        },
      },
      {
        extends: true,
        test: {
          name: 'release',
          include: [SLOW],
          globalSetup: 'test/release/pack.ts',
          fileParallelism: false,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
