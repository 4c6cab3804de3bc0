import { Secrets } from '@lobbypass/runtime';
import { expect, test } from 'vitest';
import { outcomeOf, times } from '../settings.fixture.ts';
import { MAX_HASHES_WAITING, Passwords } from './passwords.ts';
import { cheapHash } from './sign-in.fixture.ts';

const secrets = new Secrets('k'.repeat(32));

test('a password is salted, and remembered only for the hash that it matched', async () => {
  const passwords = new Passwords(secrets);
  const [stored, again] = [await passwords.hash('correct horse'), await passwords.hash('correct horse')];

  expect([await passwords.verify('wrong', stored), await passwords.verify('correct horse', stored)]).toEqual([
    false,
    true,
  ]);
  expect(passwords.remembers('correct horse', stored)).toBe(true);
  expect(passwords.remembers('wrong', stored)).toBe(false);
  expect(passwords.remembers('correct horse', again)).toBe(false);
  expect(await passwords.verify('', undefined)).toBe(false);
});

test('past its queue, hashing is refused at once, while remembered passwords are still told right from wrong', async () => {
  const passwords = new Passwords(secrets);
  const [known, other] = [cheapHash('known'), cheapHash('other')];
  await passwords.verify('known', known);

  const crowd = times(MAX_HASHES_WAITING + 10, () => outcomeOf(passwords.verify('wrong', other)));
  const verdicts = [passwords.verify('known', known), passwords.verify('wrong', known)];

  expect(await Promise.all(verdicts)).toEqual([true, false]);
  expect((await Promise.all(crowd)).slice(-9)).toEqual(['ok', ...times(8, () => 'overloaded')]);
});
