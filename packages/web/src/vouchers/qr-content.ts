import type { Router, Voucher } from '@lobbypass/contracts';

export interface QrContent {
  role: 'login-qr' | 'wifi-qr' | 'code-qr';
  text: string;
}

/** The most useful QR code that the router's settings allow, for a ticket that has none of its own. */
export function qrContent(
  voucher: Pick<Voucher, 'username' | 'password'>,
  router: Pick<Router, 'loginUrl' | 'ssid'> | undefined,
): QrContent {
  const { username } = voucher;
  const password = voucher.password ?? '';
  if (router?.loginUrl) {
    const link = new URL(router.loginUrl);
    link.searchParams.set('username', username);
    link.searchParams.set('password', password);
    // A hotspot does not read `+` as a space.
    link.search = link.search.replaceAll('+', '%20');
    return { role: 'login-qr', text: link.href };
  }
  if (router?.ssid) return { role: 'wifi-qr', text: `WIFI:T:nopass;S:${router.ssid.replace(/[\\;,:"]/g, '\\$&')};;` };
  return { role: 'code-qr', text: username === password ? username : `${username}\n${password}` };
}
