import { hostname } from 'node:os';
import { AddressRanges } from '@lobbypass/runtime';
import { expect, test } from 'vitest';
import { findPeer, whySignIn } from './peer.ts';

const access = {
  networks: new AddressRanges('192.168.1.0/24, 10.0.0.1, fd00::/8'),
  proxies: new AddressRanges('10.0.0.0/30'),
  hosts: ['wifi.hotel.test', '*.chain.test'],
};
const peer = (address, headers = {}) => findPeer(address, { host: '192.168.1.2:8080', ...headers }, access.proxies);
const verdict = (address, headers?) => whySignIn(peer(address, headers), access) ?? 'trusted';

test.each([
  ['192.168.1.20', 'trusted'],
  ['::ffff:192.168.1.20', 'trusted'],
  ['fd00::20', 'trusted'],
  ['192.168.2.20', 'access.networks'],
  ['127.0.0.1', 'access.networks'],
  ['', 'access.networks'],
])('only a listed network needs no sign-in: %s', (address, expected) => {
  expect(verdict(address)).toContain(expected);
});

test.each(['forwarded', 'x-forwarded-for', 'x-forwarded-proto', 'x-real-ip', 'via', 'cf-connecting-ip'])(
  'a proxy that is not listed lends nobody its address: %s',
  (name) => {
    expect(verdict('192.168.1.20', { [name]: '192.168.1.21' })).toContain('access.proxies');
  },
);

test.each([
  ['192.168.1.20', '192.168.1.20', 'trusted'],
  ['192.168.1.20:51000, 10.0.0.2', '192.168.1.20', 'trusted'],
  ['[fd00::20]:51000', 'fd00::20', 'trusted'],
  ['192.168.1.20, 172.16.0.9', '172.16.0.9', 'access.networks'],
  ['192.168.1.20, unknown', '10.0.0.1', 'X-Forwarded-For'],
  ['', '10.0.0.1', 'X-Forwarded-For'],
])('a listed proxy is believed about its own client only: %s', (forwardedFor, address, expected) => {
  const headers = { 'x-forwarded-for': forwardedFor };
  expect(peer('10.0.0.1', headers).address).toBe(address);
  expect(verdict('10.0.0.1', headers)).toContain(expected);
});

test.each([
  ['localhost:8080', 'trusted'],
  ['[fd00::1]:8080', 'trusted'],
  [hostname(), 'trusted'],
  ['WiFi.Hotel.test.', 'trusted'],
  ['madrid.chain.test', 'trusted'],
  ['otherchain.test', 'access.hosts'],
  ['localhost.other.test', 'access.hosts'],
  ['192.168.1.2.other.test', 'access.hosts'],
])('a name that another site could point at us needs a sign-in: %s', (host, expected) => {
  expect(verdict('192.168.1.20', { host })).toContain(expected);
});

test('a rebinding page cannot hide its name behind X-Forwarded-Host', () => {
  const headers = { host: 'other.test', 'x-forwarded-host': 'localhost', 'x-forwarded-for': '192.168.1.20' };
  expect(verdict('10.0.0.1', headers)).toContain('other.test');
});

test('a Host that is no host never reaches a link', () => {
  expect(() => peer('192.168.1.20', { host: 'a/b"c' })).toThrow('Host header');
});
