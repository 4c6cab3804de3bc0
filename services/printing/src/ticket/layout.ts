import { loginLink, wifiInvitation, type Site, type Span, type TicketValues } from '@lobbypass/contracts';
import { paperDots, type Bitmap } from './bitmap.ts';
import { nearest, type Charset } from './charset.ts';
import { CLASSIC_VARIABLES, parseTicket, type Align, type Block, type Style, type Token } from './language.ts';
import { drawQr } from './qr.ts';
import { variablesOf } from './variables.ts';
import { wrap, type Run } from './wrap.ts';

type Role = 'image' | 'login-qr' | 'wifi-qr';

export type Line =
  | { kind: 'text'; align: Align; spans: Span[] }
  | { kind: 'image'; align: Align; role: Role; bitmap: Bitmap }
  | { kind: 'stored-logo'; align: Align }
  | { kind: 'cut' };

/** A ticket and the medium that it is for. */
export interface Design {
  content: string;
  /** Already sized for `columns`. */
  logo: Bitmap | undefined;
  site: Site;
  columns: number;
  charset: Charset;
}

export const MAX_PICTURES = 20;
const PLAIN: Style = { bold: false, underline: false, wide: false, tall: false };
const ROLES = { IMAGE: 'image', QR: 'login-qr', WIFI: 'wifi-qr' } as const;

/** The one layout behind paper, preview and PDF. The caller has made sure that the charset holds both codes. */
export function layOut({ content, logo, site, columns, charset }: Design, values: TicketValues): Line[] {
  const variables = variablesOf(values, site);
  const lines: Line[] = [];
  let style = PLAIN;
  let align: Align = 'left';
  let pictures = 0;

  const { loginUrl, username, password, ssid } = values;
  const draw: Record<keyof typeof ROLES, () => Bitmap | undefined> = {
    IMAGE: () => logo,
    QR: () =>
      loginUrl && URL.canParse(loginUrl)
        ? drawQr(loginLink(loginUrl, username, password), paperDots(columns))
        : undefined,
    WIFI: () => (ssid ? drawQr(wifiInvitation(ssid), paperDots(columns)) : undefined),
  };

  function addBlock(block: Block): void {
    if (block === 'CUT') lines.push({ kind: 'cut' });
    else if (block === 'LOGO') lines.push({ kind: 'stored-logo', align });
    else if (block === 'LINE') lines.push({ kind: 'text', align, spans: [{ text: '-'.repeat(columns), ...PLAIN }] });
    else {
      const bitmap = ++pictures <= MAX_PICTURES ? draw[block]() : undefined;
      if (bitmap) lines.push({ kind: 'image', align, role: ROLES[block], bitmap });
    }
  }

  function toRun(token: Extract<Token, { text: string } | { kind: 'variable' }>): Run {
    const fit = (text: string): string => [...text.normalize('NFC')].map((char) => nearest(char, charset)).join('');
    if (token.kind !== 'variable') return { text: token.text.split('\t').map(fit).join('\t'), style, code: false };
    const value = variables[token.name];
    if (token.name !== 'user' && token.name !== 'pass') return { text: fit(value), style, code: false };
    return { text: [...value].map((char) => (charset(char) ? char : '?')).join(''), style, code: true };
  }

  /** Such as `Valid until: ${until}` for a voucher with no end. */
  function saysNothing(tokens: Token[]): boolean {
    const used = tokens.filter(({ kind }) => kind === 'variable' || kind === 'unknown-variable');
    const isVoid = (token: Token): boolean =>
      token.kind === 'variable' && !CLASSIC_VARIABLES.some((name) => name === token.name) && !variables[token.name];
    return used.length > 0 && used.every(isVoid);
  }

  function addLine(tokens: Token[]): void {
    const leftOut = saysNothing(tokens);
    let runs: Run[] = [];
    // A printer aligns whole lines, so the alignment in force at the first visible character holds for all of it.
    let lineAlign: Align | undefined;
    const endText = (): void => {
      if (lineAlign && !leftOut) {
        for (const spans of wrap(runs, columns)) lines.push({ kind: 'text', align: lineAlign, spans });
      }
      runs = [];
      lineAlign = undefined;
    };

    for (const token of tokens) {
      if (token.kind === 'align') align = token.align;
      else if (token.kind === 'style') style = { ...style, ...token.change };
      else if (token.kind === 'block') {
        endText();
        addBlock(token.block);
      } else {
        const run = toRun(token);
        runs.push(run);
        if (run.code || run.text.trim() !== '') lineAlign ??= align;
      }
    }
    // An empty line feeds paper; a line of tags alone does not.
    if (tokens.every(({ kind }) => kind === 'text')) lineAlign ??= align;
    endText();
  }

  parseTicket(content).forEach(addLine);

  // Empty lines after the last cut would come out on top of the next guest's ticket.
  const last = lines.findLastIndex((line) => line.kind !== 'text' || line.spans.length > 0);
  return lines[last]?.kind === 'cut' ? lines.slice(0, last + 1) : lines;
}
