// Bundles the product into dist/, so that a checkout, the package and the image run the very same files, with the
// library versions of the lockfile. Only the root's `dependencies` stay outside: those with native code or data files.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const here = import.meta.dirname;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Drivers and tools that knex and MikroORM mention and never load here. */
const UNUSED = [
  'better-sqlite3',
  'mariadb',
  'mariadb/*',
  'mysql',
  'oracledb',
  'pg',
  'pg-native',
  'pg-query-stream',
  'sqlite3',
  'tedious',
];

const { outputFiles, metafile } = await build({
  absWorkingDir: here,
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: [...Object.keys(readJson(join(here, '../../package.json')).dependencies), ...UNUSED],
  // MikroORM tells types and errors by their class names.
  keepNames: true,
  banner: {
    js: `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;`,
  },
  legalComments: 'none',
  metafile: true,
  write: false,
});

function licenceOf(folder) {
  const { name, version, license } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim()),
  ].join('\n\n');
}
const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);

const dist = join(here, 'dist');
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const { path, contents } of outputFiles) writeFileSync(path, contents);
writeFileSync(
  join(dist, 'LIBRARIES.txt'),
  [...libraries]
    .sort()
    .map((folder) => licenceOf(resolve(here, folder)))
    .join('\n\n-----\n\n'),
);

// The gateway looks for the web app here. Without it, it serves the API alone.
try {
  cpSync(join(here, '../web/dist'), join(dist, 'web'), { recursive: true });
} catch (error) {
  if (error.code !== 'ENOENT') throw error;
  rmSync(join(dist, 'web'), { recursive: true, force: true });
  console.warn('The web app is not built, so this bundle has none. `npm run build` builds both.');
}
