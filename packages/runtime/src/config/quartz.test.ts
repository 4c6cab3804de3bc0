import { expect, test } from 'vitest';
import { parseQuartz } from './quartz.ts';

const THURSDAY = new Date(2026, 0, 1, 12);

test.each([
  ['0 0 6 * * ?', [0, 2, 6]],
  ['0  0\t6 * * *', [0, 2, 6]],
  ['0 0 6 ? * 1', [0, 4, 6]],
  ['0 0 6 ? * 7', [0, 3, 6]],
  ['0 0 6 ? * mon-WED', [0, 5, 6]],
  ['0 0/15 * * * ?', [0, 1, 12, 15]],
  ['0 0 6 L * ?', [0, 31, 6]],
  ['0 0 6 ? * 6#3', [0, 16, 6]],
  ['0 0 6 ? * 6L', [0, 30, 6]],
  ['0 0 6 1 FEB ? *', [1, 1, 6]],
])('%s fires when Quartz would', (expression, [month, day, hour, minute = 0]) => {
  expect(parseQuartz(expression).nextRun(THURSDAY)).toEqual(new Date(2026, month, day, hour, minute));
});

test.each([
  ['0 6 * * *', 'has 5 fields'],
  ['0 0 25 * * ?', 'cannot be scheduled'],
  ['0 0 6 ? * 0', 'cannot be scheduled'],
  ['0 0 22-2 * * ?', 'cannot be scheduled'],
  ['0 0 6 1 * MON', 'both a day and a weekday'],
  ['0 0 6 30 2 ?', 'no time in the future'],
  ['0 0 6 * * ? 2015', 'no time in the future'],
])('%s is refused with the reason', (expression, reason) => {
  expect(() => parseQuartz(expression)).toThrow(reason);
});
