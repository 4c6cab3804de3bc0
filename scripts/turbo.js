// Runs turbo with telemetry off. An npm script cannot set a variable in a way that Windows also reads.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

function findTurbo() {
  try {
    return createRequire(import.meta.url).resolve('turbo/bin/turbo');
  } catch {
    console.error(`The libraries that build Lobbypass are not installed. In a checkout, run npm ci.
npm leaves them out of "npm install -g <git URL>". Run "npm pack <git URL>", then install that tarball with -g.`);
    process.exit(1);
  }
}

const { status } = spawnSync(process.execPath, [findTurbo(), ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
});
process.exitCode = status ?? 1;
