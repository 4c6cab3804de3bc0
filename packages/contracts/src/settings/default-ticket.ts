import type { Language } from './sites.ts';

const ticket = (words: Record<'network' | 'user' | 'pass' | 'plan' | 'issued' | 'until' | 'thanks', string>): string =>
  [
    '[C][IMAGE]',
    '[B][T]${site}[b][t]',
    '[W]Wi-Fi[w]',
    '[LINE]',
    `${words.network}: [B]\${ssid}[b]`,
    '',
    words.user,
    '[B][W][T]${user}[b][w][t]',
    words.pass,
    '[B][W][T]${pass}[b][w][t]',
    '[QR]',
    '[LINE]',
    `[L]${words.plan}: \${profile}`,
    `${words.issued}: \${date}`,
    `${words.until}: \${until}`,
    '',
    `[C]${words.thanks}`,
    '[CUT]',
  ].join('\n');

/** What prints when no ticket is chosen, and what a new ticket starts from. */
export const DEFAULT_TICKET: Record<Language, string> = {
  en: ticket({
    network: 'Network',
    user: 'Username',
    pass: 'Password',
    plan: 'Plan',
    issued: 'Issued',
    until: 'Valid until',
    thanks: 'Enjoy your stay',
  }),
  es: ticket({
    network: 'Red',
    user: 'Usuario',
    pass: 'Contraseña',
    plan: 'Plan',
    issued: 'Emitido',
    until: 'Válido hasta',
    thanks: '¡Feliz estancia!',
  }),
};
