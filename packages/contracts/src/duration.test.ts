import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDuration, parseDuration } from './duration.ts';

test.each([
  ['0s', 0],
  ['90m', 5400],
  ['1w2d3h4m5s', 788_645],
  [' 1d 12h ', 129_600],
  ['01:22:53', 4973],
  ['2d01:22:53', 177_773],
  ['1w2d 00:00:01', 777_601],
  ['5s250ms', 5],
  ['250ms', 0],
])('%j is %i seconds', (text, seconds) => expect(parseDuration(text)).toBe(seconds));

test.each(['', ' ', '12', 'd', '1y', '-1h', '1.5h', '1h1d', '1:2:3', '12:30', '1h01:00:00', 'unlimited'])(
  '%j is no duration',
  (text) => expect(parseDuration(text)).toBeUndefined(),
);

test.each([
  [0, '0s'],
  [3600, '1h'],
  [604_801, '1w1s'],
  [788_645, '1w2d3h4m5s'],
])('%i seconds are written %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text));

test('whatever is written reads back the same', () => {
  fc.assert(
    fc.property(fc.nat(), (seconds) => parseDuration(formatDuration(seconds)) === seconds),
    { seed: 1 },
  );
});
