// Bundles the workspaces into dist/, so that a checkout and the packed product run the very same files.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { outputFiles } = await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  write: false,
  plugins: [
    {
      name: 'keep-libraries-outside',
      setup: (bundler) =>
        bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
          path.startsWith('@lobbypass/') ? undefined : { external: true },
        ),
    },
  ],
});

const dist = new URL('dist/', import.meta.url);
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const { path, contents } of outputFiles) writeFileSync(path, contents);
