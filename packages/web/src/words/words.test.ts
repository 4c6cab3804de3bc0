import { EVENT_TYPES, REFUSALS } from '@lobbypass/contracts';
import i18next from 'i18next';
import { beforeAll, describe, expect, test } from 'vitest';
import { describe as describeEvent } from '../operations/live/describe.ts';
import { explain } from '../problems/explain.ts';

const files = Object.values(import.meta.glob(['./*.ts', '!./{start,format,*.test}.ts'], { eager: true }));
const words = (language) => Object.assign({}, ...files.map((file) => file[language]));

const placeholders = (tree) =>
  typeof tree === 'string'
    ? (tree.match(/{{.*?}}/g) ?? []).sort()
    : Object.fromEntries(Object.entries(tree).map(([key, value]) => [key, placeholders(value)]));

test('each Spanish text holds the same values as its English one', () => {
  expect(placeholders(words('es'))).toEqual(placeholders(words('en')));
});

describe.each(['en', 'es'])('in %s', (lng) => {
  beforeAll(() => i18next.init({ lng, resources: { [lng]: { translation: words(lng) } }, showSupportNotice: false }));

  test('every refusal reads well without its details', () => {
    for (const code of Object.keys(REFUSALS)) {
      const { title, advice } = explain({ code, message: '' });
      expect(`${title}. ${advice}`).not.toMatch(/{{|problems\.| {2}| \./);
    }
  });

  test('every event has a sentence, and so has one of a newer release', () => {
    const say = (type) => describeEvent({ type, actor: 'night-desk', address: null, data: {} }).sentence;
    for (const type of EVENT_TYPES) expect(say(type)).not.toContain(type);
    expect(say('door.opened')).toMatch(/^night-desk .* door\.opened$/);
  });
});
