import { expect, test } from 'vitest';
import { CHROME } from '../raw-client.fixture.ts';
import { refuseCrossSite } from './cross-site.ts';

const OWN = 'http://192.168.1.2:8080';

function may(headers) {
  const passes = (acts: boolean) => {
    try {
      refuseCrossSite(headers, OWN, acts);
      return true;
    } catch (error) {
      expect(error.code).toBe('cross-site-request');
      return false;
    }
  };
  return passes(true) ? 'act' : passes(false) ? 'read' : 'nothing';
}

test.each([
  {},
  { 'user-agent': 'curl/8.5.0', accept: '*/*' },
  { 'user-agent': 'Java/1.7.0_80', accept: 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2' },
  { 'user-agent': 'Mozilla/5.0 (Windows NT; Windows NT 10.0; es-ES) WindowsPowerShell/5.1.19041.4522' },
  { 'user-agent': 'Mozilla/5.0 (Windows NT 10.0; Microsoft Windows 10.0.19045; en-US) PowerShell/7.4.2' },
  { 'user-agent': 'Mozilla/4.0 (compatible; Win32; WinHttp.WinHttpRequest.5)' },
  { 'user-agent': 'node', 'sec-fetch-mode': 'cors', 'accept-language': '*' },
])('a program needs no extra header: %o', (headers) => {
  expect(may(headers)).toBe('act');
});

test.each([
  ['our page, with fetch metadata', { 'sec-fetch-site': 'same-origin' }, 'act'],
  ['a typed address, with fetch metadata', { 'sec-fetch-site': 'none' }, 'act'],
  ['a typed address that is only prefetched', { 'sec-fetch-site': 'none', 'sec-purpose': 'prefetch' }, 'read'],
  ['another site', { 'sec-fetch-site': 'cross-site' }, 'nothing'],
  ['another port or subdomain', { 'sec-fetch-site': 'same-site' }, 'nothing'],
  ['our page over plain HTTP', { referer: `${OWN}/api/docs` }, 'act'],
  ['our page behind a TLS proxy', { origin: 'https://192.168.1.2:8080' }, 'act'],
  ['our page, with referrers switched off', { 'x-requested-with': 'XMLHttpRequest' }, 'act'],
  ['a form of another site', { origin: 'http://other.test', referer: `${OWN}/` }, 'nothing'],
  ['a sandboxed frame', { origin: 'null' }, 'nothing'],
  ['a page on another port', { referer: 'http://192.168.1.2:8081/' }, 'nothing'],
  ['a look-alike address', { referer: `${OWN}@other.test/` }, 'nothing'],
  ['an image without a referrer', { accept: 'image/avif,image/webp,*/*' }, 'nothing'],
  ['a script without a referrer', { accept: '*/*' }, 'nothing'],
  ['a typed address or a link without a referrer', { accept: 'text/html,*/*' }, 'read'],
  ["any page in Android's WebView", { accept: '*/*', 'x-requested-with': 'com.example.app' }, 'nothing'],
])('in a browser, %s', (_, headers, expected) => {
  expect(may({ 'user-agent': CHROME, ...headers })).toBe(expected);
});
