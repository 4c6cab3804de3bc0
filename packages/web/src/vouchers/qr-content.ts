import { loginLink, wifiInvitation, type Router, type Voucher } from '@lobbypass/contracts';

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
  if (router?.loginUrl) return { role: 'login-qr', text: loginLink(router.loginUrl, username, password) };
  if (router?.ssid) return { role: 'wifi-qr', text: wifiInvitation(router.ssid) };
  return { role: 'code-qr', text: username === password ? username : `${username}\n${password}` };
}
