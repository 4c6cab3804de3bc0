import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Guards that can be taken out of a copy of the built product, to show that the comparison notices. */
export const SABOTAGES = {
  // Requests forget their Idempotency-Key.
  keys: [/if \(call\d*\.idempotencyKey === void 0\)/, 'if (true)'],
  // Recovery leaves half-made users on the router.
  undo: [/if \(ours\) await session\d*\.dialect\.removeUser\(user\d*\);/, 'if (ours);'],
};

export function sabotage(name: keyof typeof SABOTAGES) {
  // Inside the checkout, where its libraries resolve.
  const cache = fileURLToPath(new URL('../../node_modules/.cache', import.meta.url));
  mkdirSync(cache, { recursive: true });
  const copy = mkdtempSync(join(cache, 'sabotage-'));
  cpSync(new URL('../../packages/cli/dist', import.meta.url), copy, { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{"type":"module"}');

  const [guard, without] = SABOTAGES[name];
  const files = readdirSync(copy)
    .filter((file) => file.endsWith('.js'))
    .map((file) => join(copy, file));
  const guarded = files.filter((file) => guard.test(readFileSync(file, 'utf8')));
  if (guarded.length !== 1) throw new Error(`The guard "${name}" is in ${guarded.length} files of the build`);
  writeFileSync(guarded[0], readFileSync(guarded[0], 'utf8').replace(guard, without));
  return { bin: join(copy, 'main.js'), remove: () => rmSync(copy, { recursive: true }) };
}
