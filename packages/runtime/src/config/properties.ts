import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { getProperties } from 'properties-file';

/** Stands in a value for a backslash that Java's rules would swallow or turn into a control character. */
export const LONE_BACKSLASH = '\uE05C';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf32-le'],
  ['0000feff', 'utf32-be'],
  ['fffe', 'utf16-le'],
  ['feff', 'utf16-be'],
] as const;

function detectEncoding(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (bytes[0] === 0) return 'utf16-be';
  if (bytes[1] === 0) return 'utf16-le';
  return isUtf8(bytes) ? 'utf8' : 'windows-1252';
}

/** Spring reads `server.port`, `SERVER_PORT` and `Server-Port` as one key. */
export const canonicalKey = (key: string): string => key.trim().toLowerCase().replace(/[_-]/g, '.');

export interface Properties {
  values: Map<string, string>;
  /** The file names no encoding and is not UTF-8, so its letters beyond ASCII are a guess. */
  guessedEncoding: boolean;
}

/** Reads a Java properties file in whichever encoding it was saved. Unlike Java, it drops spaces after a value. */
export function parseProperties(bytes: Buffer): Properties {
  const encoding = detectEncoding(bytes);
  const text = iconv
    .decode(bytes, encoding)
    // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z
    .replace(/\u001A\s*$/, '')
    .replace(/^[\p{Zs}\t\uFEFF\u200B]+/gmu, '')
    .replace(/\\([\\:=#! \r\n]|u[\da-fA-F]{4})?/g, (escape, known) => (known ? escape : LONE_BACKSLASH));
  const entries = Object.entries(getProperties(text));
  return {
    values: new Map(entries.map(([key, value]) => [canonicalKey(key), value.trim()])),
    guessedEncoding: encoding === 'windows-1252',
  };
}
