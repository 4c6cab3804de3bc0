import { expect, test } from 'vitest';
import { jsonLine, readableLine } from './format.ts';

const entry = {
  ...{ sequence: 12, time: '2026-03-01T10:00:00.000Z', type: 'command.run', site: 3, address: null },
  actor: 'ann site=4',
  data: { router: 'Hôtel', command: '\u001B[2J\r\n\u009B\u202E\u007F', fields: ['a'] },
};

test('no text in an event can move the cursor, start a line or pass for a field', () => {
  expect(readableLine(entry)).toBe(
    '     12  2026-03-01T10:00:00.000Z  command.run       site=3 actor="ann site=4"  ' +
      String.raw`router=Hôtel command="\u001b[2J\r\n\u009b\u202e\u007f" fields=["a"]`,
  );
});

test('a JSON line is as safe to show, and still holds the exact event', () => {
  expect(jsonLine(entry)).toMatch(/^[ -~ô]+$/);
  expect(JSON.parse(jsonLine(entry))).toEqual(entry);
});
