import { expect, test } from 'vitest';
import { AddressRanges } from './address-ranges.ts';

test.each([
  ['loopback', ['127.0.0.1', '127.9.9.9', '::1', '::ffff:127.0.0.1'], ['10.0.0.1', '::2', 'localhost', '']],
  ['10.1.0.0/16; 192.168.1.9', ['10.1.255.255', '192.168.1.9'], ['10.2.0.0', '192.168.1.10']],
  ['Private', ['172.31.0.1', 'fd00::1'], ['172.32.0.1', '127.0.0.1']],
  ['::ffff:10.1.0.0/112', ['10.1.2.3', '::ffff:10.1.2.3'], ['10.2.0.1']],
  ['2001:db8::/32', ['2001:db8:1::1'], ['2001:db9::1', '32.1.13.184']],
  ['all', ['192.0.2.1', '2001:db8::1'], []],
  ['none', [], ['127.0.0.1']],
])('%s holds exactly its addresses', (list, inside, outside) => {
  const ranges = new AddressRanges(list);
  expect([...inside, ...outside].filter((ip) => ranges.contains(ip))).toEqual(inside);
});

test.each(['10.1', '010.0.0.1', '10.0.0.*', '10.0.0.0/33', '10.0.0.0/', '10.0.0.0/255.0.0.0', '10.0.0.1-9', 'desk'])(
  '%s is refused rather than guessed at',
  (list) => expect(() => new AddressRanges(list)).toThrow(`holds "${list}"`),
);
