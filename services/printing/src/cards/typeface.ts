import { createRequire } from 'node:module';
import { CODE_PAGES } from '@lobbypass/contracts';
import { charsetOf, type Charset } from '../ticket/charset.ts';

// PDF's built-in Courier ends at Latin-1. DejaVu Sans Mono also tells 0 from O, and 1 from l.

export const fontFile = (bold: boolean): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansMono${bold ? '-Bold' : ''}.ttf`);

/** The width of every character, as a share of the font size. */
export const ADVANCE = 1233 / 2048;

const MORE_LATIN_AND_GREEK = /[\u0100-\u017F\u0218-\u021B\u0386\u0388-\u038A\u038C\u038E-\u03A1\u03A3-\u03CE]/;

/** Whatever some printer can print, a card can show. */
export const CARD_CHARSET: Charset = (char) =>
  [...CODE_PAGES.keys()].some((page) => charsetOf(page)(char)) || MORE_LATIN_AND_GREEK.test(char);
