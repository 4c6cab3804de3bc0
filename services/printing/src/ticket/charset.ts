import { CODE_PAGES, invalid, Refusal } from '@lobbypass/contracts';
import iconv from 'iconv-lite';

/** Whether a medium can show a character. No charset holds a control character. */
export type Charset = (char: string) => boolean;

const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}\uFFFD]/u;

/** A screen shows anything that can be seen. */
export const UNICODE: Charset = (char) => !INVISIBLE.test(char);

const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const charsets = new Map<number, Charset>();

export const encodeText = (text: string, codePage: number): Buffer => iconv.encode(text, `cp${codePage}`);

export function charsetOf(codePage: number): Charset {
  let charset = charsets.get(codePage);
  if (charset) return charset;
  if (!CODE_PAGES.has(codePage)) throw invalid({ property: 'codePage', message: 'is not a code page on offer' });
  const chars = new Set([...iconv.decode(ALL_BYTES, `cp${codePage}`)].filter(UNICODE));
  charsets.set(codePage, (charset = (char) => chars.has(char)));
  return charset;
}

/** What Unicode's own decompositions do not cover. Each key lists the characters that its value stands for. */
const STAND_INS = new Map(
  Object.entries({
    '‘’‚‛′´ʼ': "'",
    '“”„‟″«»': '"',
    '‐‑‒–—―−─━': '-',
    '═': '=',
    '│║': '|',
    '•·●★☆': '*',
    '‹': '<',
    '›': '>',
    '→': '->',
    '←': '<-',
    '×': 'x',
    '⁄': '/',
    '¡': '!',
    '€': 'EUR',
    '£': 'GBP',
    '©': '(c)',
    '®': '(R)',
    ß: 'ss',
    æ: 'ae',
    Æ: 'AE',
    œ: 'oe',
    Œ: 'OE',
    ø: 'o',
    Ø: 'O',
    ł: 'l',
    Ł: 'L',
    đð: 'd',
    ĐÐ: 'D',
    þ: 'th',
    Þ: 'Th',
    ħ: 'h',
    Ħ: 'H',
    ı: 'i',
  }).flatMap(([chars, standIn]) => [...chars].map((char) => [char, standIn] as const)),
);

/** The nearest thing to `char` that the charset holds: itself, a plainer spelling, nothing, or a question mark. */
export function nearest(char: string, charset: Charset): string {
  if (charset(char)) return char;
  if (/[\t-\r\p{Z}]/u.test(char)) return ' ';
  if (/[\p{Cc}\p{Cf}\p{M}]/u.test(char)) return '';
  const parts = [...char.normalize('NFKD').replace(/\p{M}/gu, '')];
  return STAND_INS.get(char) ?? parts.map((part) => (charset(part) ? part : (STAND_INS.get(part) ?? '?'))).join('');
}

/** A no-break space would print, but the guest would type an ordinary one. */
export const showsExactly = (code: string, charset: Charset): boolean =>
  [...code].every((char) => charset(char) && char !== '\u00A0');

/** The message leaves out the characters at fault, since they may be part of a password. */
export function assertPrintable(codes: string[], printer: { name: string; codePage: number }): void {
  const charset = charsetOf(printer.codePage);
  if (codes.every((code) => showsExactly(code, charset))) return;
  throw new Refusal(
    'unprintable',
    `The printer "${printer.name}" cannot print this username or password exactly, because its code page (${printer.codePage}) lacks a character of it. Use plain letters and digits, or ask an administrator to change the code page.`,
    { details: { printer: printer.name, codePage: String(printer.codePage) } },
  );
}
