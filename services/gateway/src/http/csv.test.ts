import { expect, test } from 'vitest';
import { asText } from './csv.ts';

test.each([
  ['=1+1', "'=1+1"],
  ['+34 600', "'+34 600"],
  ['-2', "'-2"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['room;=1+1', "room;'=1+1"],
])('%s is not taken for a formula', (value, cell) => {
  expect(asText(value, 'comma')).toBe(cell);
});

test.each(['0001', '1e5', '23e456', '123456789012', '1-2', '3/4', '1.50', '12:30', 'mar23', '2dec', 'TRUE', '5%'])(
  '%s is not turned into a number or date',
  (value) => {
    expect(asText(value, 'comma')).toBe(`${value}\t`);
  },
);

test.each(['k7m2xq', 'Room03', '101', '1day', 'Muñoz, Ana', 'a=b', '2026-12-31', '2026-12-31T10:00:00.000Z', ''])(
  '"%s" is left as it is',
  (value) => {
    expect(asText(value, 'comma')).toBe(value);
  },
);
