import { expect, test } from 'vitest';
import { quoted } from '../dialects/findings.ts';
import { Row } from '../routeros/wire.ts';
import { readClock } from './review.ts';

test.each([
  [{ date: '2026-12-19', time: '13:00:00', 'gmt-offset': '+01:00' }, '2026-12-19T12:00:00Z'],
  [{ date: 'oct/24/2006', time: '08:30:00', 'gmt-offset': '-03:30' }, '2006-10-24T12:00:00Z'],
  [{ date: 'oct/24/2006', time: '07:00:00', 'gmt-offset': '4294949296' }, '2006-10-24T12:00:00Z'],
  [{ date: '2026-07-01', time: '14:00:00' }, '2026-07-01T12:00:00Z'],
])('the clock %j is read as %s', (values, instant) => {
  const row = new Row(Object.entries(values).map(([name, value]) => Buffer.from(`=${name}=${value}`)));
  expect(readClock(row, 'Europe/Madrid')).toBe(Date.parse(instant));
});

test('a name in a suggested command cannot become a command', () => {
  expect(quoted('día"];$x')).toBe('"d\\C3\\ADa\\22\\5D\\3B\\24x"');
});
