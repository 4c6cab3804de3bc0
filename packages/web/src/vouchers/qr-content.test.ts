import { expect, test } from 'vitest';
import { qrContent } from './qr-content.ts';

test.each([
  [
    { loginUrl: 'http://wifi.example/login?dst=a', ssid: 'Guest' },
    'http://wifi.example/login?dst=a&username=Room%201&password=a%2Bb%26',
  ],
  [{ loginUrl: null, ssid: 'Sun; "Sea"' }, 'WIFI:T:nopass;S:Sun\\; \\"Sea\\";;'],
  [{ loginUrl: null, ssid: null }, 'Room 1\na+b&'],
])('a ticket without a QR code gets the best one that %o allows', (router, text) => {
  expect(qrContent({ username: 'Room 1', password: 'a+b&' }, router).text).toBe(text);
});
