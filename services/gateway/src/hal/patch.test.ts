import { RouterFields } from '@lobbypass/contracts';
import { expect, test } from 'vitest';
import { changesOf } from './patch.ts';

const stored = () => ({ id: 1, name: 'Lobby', nextNumber: 7, usernames: ['A'], validity: { day: '1d', hour: '1h' } });
const changes = (patch) => changesOf(patch, RouterFields, async () => stored());

test('a merge patch changes only what it names, also inside a map', async () => {
  expect(await changes({ ssid: null, validity: { hour: null, week: '1w' }, _links: {}, id: 9 })).toEqual({
    ssid: null,
    validity: { day: '1d', week: '1w' },
  });
});

test('a JSON Patch never writes back a field that it only read', async () => {
  const patch = [
    { op: 'test', path: '/nextNumber', value: 7 },
    { op: 'add', path: '/usernames/-', value: 'B' },
    { op: 'copy', from: '/name', path: '/ssid' },
    { op: 'replace', path: '/apiPassword', value: 'new' },
    { op: 'remove', path: '/prefix' },
  ];
  expect(await changes(patch)).toEqual({ usernames: ['A', 'B'], ssid: 'Lobby', apiPassword: 'new', prefix: null });
});

test.each([
  [[{ op: 'test', path: '/name', value: 'Pool' }], 'found another value'],
  [[{ op: 'replace', path: '/usernames/5', value: 'B' }], 'does not have'],
  [[{ op: 'add', path: '/__proto__/x', value: 1 }], 'does not have'],
  [Array(100).fill({ op: 'copy', from: '/usernames', path: '/usernames/-' }), 'too large'],
])('a JSON Patch that cannot be applied is refused (%#)', async (patch, message) => {
  await expect(changes(patch)).rejects.toThrow(message);
});
