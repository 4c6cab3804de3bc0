import { DEFAULT_ALPHABET, lastNumber } from '@lobbypass/contracts';
import type { RouterValues } from './values.ts';

export type Naming = Pick<
  RouterValues,
  'prefix' | 'alphabet' | 'usernameLength' | 'passwordLength' | 'sequential' | 'nextNumber' | 'fixedPassword'
>;

const SAMPLES = 3;

/** Codes like those that the settings will give. They come from a fixed seed, so that they hold still while one types. */
export function sampleCodes(naming: Naming): { username: string; password: string }[] {
  const letters = [...new Set(naming.alphabet.trim() || DEFAULT_ALPHABET)];
  const usernameLength = Math.min(Number(naming.usernameLength) || 6, 32);
  const passwordLength = Math.min(Number(naming.passwordLength) || 6, 64);
  const last = lastNumber(usernameLength);
  const next = Number(naming.nextNumber);
  const first = next >= 1 && next <= last ? next : 1;

  let seed = 20_260;
  const draw = (length: number): string =>
    Array.from({ length }, () => letters[(seed = (seed * 48_271) % 2_147_483_647) % letters.length]).join('');

  return Array.from({ length: SAMPLES }, (_, index) => {
    const number = String(((first + index - 1) % last) + 1).padStart(usernameLength, '0');
    const username = naming.prefix.trim() + (naming.sequential ? number : draw(usernameLength));
    return { username, password: naming.fixedPassword ? username : draw(passwordLength) };
  });
}
