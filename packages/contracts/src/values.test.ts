import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { parseInput } from './refusals.ts';
import {
  clearableLinkTo,
  DateTimeText,
  Day,
  Flag,
  line,
  lines,
  linkTo,
  listOf,
  maybe,
  oneOf,
  orElse,
  Port,
  verbatim,
} from './values.ts';

const CASES = {
  line: {
    schema: line(5),
    reads: [
      [' Room ', 'Room'],
      [101, '101'],
      ['Jose\u0301', 'José'],
      ['\u00a0a\n', 'a'],
    ],
    refuses: [undefined, null, '', '  ', 'Lounge', 'a\nb', 'a\0', 'a\u2028b', 'Jos\uFFFD', '\ud800', 1.5, true, ['a']],
  },
  verbatim: {
    schema: verbatim(5),
    reads: [
      [' a ', ' a '],
      ['', ''],
      [1234, '1234'],
      ['e\u0301', 'e\u0301'],
    ],
    refuses: [null, 'a\n', 'longer'],
  },
  lines: {
    schema: lines(9),
    reads: [
      ['\uFEFFa\r\nb\rc\n', 'a\nb\nc\n'],
      [' a\tb', ' a\tb'],
    ],
    refuses: [' \n', 'a\x1b@', 'far too long', 7],
  },
  Port: {
    schema: Port,
    reads: [
      [9100, 9100],
      [' 9100 ', 9100],
      ['+080', 80],
    ],
    refuses: [0, 65_536, 1.5, '', '9,100', '9.100', '1e3', '0x50', '80a', true, null, [80]],
  },
  Flag: {
    schema: Flag,
    reads: [
      [' TRUE ', true],
      ['on', true],
      [1, true],
      ['No', false],
      ['0', false],
      [false, false],
    ],
    refuses: ['', 'maybe', 2, null],
  },
  oneOf: {
    schema: oneOf(['NETWORK', 'LOCAL']),
    reads: [[' network ', 'NETWORK']],
    refuses: ['net', '', 0],
  },
  listOf: {
    schema: listOf(Port, 2),
    reads: [
      [
        ['1', 2],
        [1, 2],
      ],
      [[], []],
    ],
    refuses: ['1,2', [1, 2, 3], [0]],
  },
  orElse: {
    schema: orElse(Port, 9100),
    reads: [
      [undefined, 9100],
      [null, 9100],
      [' ', 9100],
      ['80', 80],
    ],
    refuses: [0, false],
  },
  maybe: {
    schema: maybe(Port),
    reads: [
      [undefined, undefined],
      [null, undefined],
      ['', undefined],
      ['80', 80],
    ],
    refuses: [0],
  },
  linkTo: {
    schema: linkTo('tickets'),
    reads: [
      [7, 7],
      [' 7 ', 7],
      ['http://localhost:8080/api/tickets/7', 7],
      ['tickets/7/', 7],
      ['/api/tickets/7{?projection}', 7],
    ],
    refuses: [0, -1, 2 ** 31, '', null, '/api/printers/7', '/api/oldtickets/7', '/api/tickets/7/site', { id: 7 }],
  },
  clearableLinkTo: {
    schema: clearableLinkTo('tickets'),
    reads: [
      [undefined, undefined],
      [null, null],
      [' ', null],
      ['7', 7],
    ],
    refuses: ['none'],
  },
  Day: {
    schema: Day,
    reads: [
      [' 2028-02-29 ', '2028-02-29'],
      ['2026-1-2', '2026-01-02'],
    ],
    refuses: ['2026-02-29', '01/02/2026', '26-1-2', 20_260_102],
  },
  DateTimeText: {
    schema: DateTimeText,
    reads: [
      ['2026-12-31 11:00', '2026-12-31T11:00'],
      ['2026-12-31T11:00Z', '2026-12-31T11:00:00Z'],
      ['2026-12-31T11:00+0100', '2026-12-31T11:00:00+01:00'],
      ['2015-01-31T10:00:00.000+0000', '2015-01-31T10:00:00.000+00:00'],
    ],
    refuses: ['2026-12-31', '2026-12-31T25:00', '2026-02-30T11:00', 'tomorrow', 1_800_000_000],
  },
};

describe.each(Object.entries(CASES))('%s', (_, { schema, reads, refuses }) => {
  const read = (field) => parseInput(z.object({ field: schema }), field === undefined ? {} : { field }).field;

  test.each(reads)('reads %j as %j, at both ends of the bus', (sent, meant) => {
    expect(read(sent)).toEqual(meant);
    expect(read(meant)).toEqual(meant);
  });

  test.each(refuses.map((sent) => [sent]))('refuses %j, naming the field', (sent) => {
    expect(() => read(sent)).toThrow(/^field(\.0)? (must|is) /);
  });
});

test('a default list is not shared between inputs', () => {
  const schema = orElse(listOf(Port, 2), []);
  schema.parse(undefined).push(80);
  expect(schema.parse(undefined)).toEqual([]);
});
