import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { Properties as Document } from 'properties-file/parser';

/** Stands in a value for a backslash that Java's rules would swallow or turn into a control character. */
export const LONE_BACKSLASH = '\uE05C';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf32-le'],
  ['0000feff', 'utf32-be'],
  ['fffe', 'utf16-le'],
  ['feff', 'utf16-be'],
] as const;

function wideEncoding(bytes: Buffer): 'utf16-le' | 'utf16-be' | 'utf32-le' | 'utf32-be' | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (bytes[0] === 0) return 'utf16-be';
  return bytes[1] === 0 ? 'utf16-le' : undefined;
}

/** Line by line, since an old file that was added to in a newer editor holds both UTF-8 and a code page. */
function decode(bytes: Buffer): { text: string; guessedLetters: string[] } {
  const wide = wideEncoding(bytes);
  if (wide) return { text: iconv.decode(bytes, wide), guessedLetters: [] };
  let guessed = '';
  const text = bytes.toString('latin1').replace(/[^\r\n]+/g, (raw) => {
    const line = Buffer.from(raw, 'latin1');
    // A line that is only partly UTF-8 is damaged. It keeps its U+FFFD, for which its value is refused.
    if (isUtf8(line) || /[^\p{ASCII}\uFFFD]/u.test(line.toString())) return line.toString();
    const western = iconv.decode(line, 'windows-1252');
    guessed += western;
    return western;
  });
  return { text, guessedLetters: [...new Set(guessed.match(/\P{ASCII}/gu))] };
}

/** Spring reads `server.port`, `SERVER_PORT` and `Server-Port` as one key. */
export const canonicalKey = (key: string): string => key.trim().toLowerCase().replace(/[_-]/g, '.');

export interface Properties {
  values: Map<string, string>;
  /** Keys that are given twice, with different values. The last one counts. */
  contradicted: Set<string>;
  /** The letters beyond ASCII in lines that are not UTF-8, which were read as Western European. */
  guessedLetters: string[];
}

/** A final backslash joins the next line, but not a comment or a setting: after `data.dir=D:\`, that would be lost. */
const ESCAPE = /\\([\\:=#! ]|u[\da-fA-F]{4}|(?:\r\n?|\n)(?![\r\n#!]|$|[\w-]+[._][\w.-]+\s*=))?/g;

/** Reads a Java properties file in whichever encoding it was saved. Unlike Java, it drops spaces after a value. */
export function parseProperties(bytes: Buffer): Properties {
  const { text, guessedLetters } = decode(bytes);
  const plain = text
    // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z
    .replace(/\u001A\s*$/, '')
    .replace(/^[\p{Zs}\t\uFEFF\u200B]+/gmu, '')
    .replace(ESCAPE, (escape, known) => (known ? escape : LONE_BACKSLASH));

  const values = new Map<string, string>();
  const contradicted = new Set<string>();
  for (const property of new Document(plain).getProperties()) {
    const [key, value] = [canonicalKey(property.key), property.value.trim()];
    if (values.has(key) && values.get(key) !== value) contradicted.add(key);
    values.set(key, value);
  }
  return { values, contradicted, guessedLetters };
}
