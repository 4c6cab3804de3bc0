import { isUtf8 } from 'node:buffer';
import { Refusal } from '@lobbypass/contracts';
import iconv from 'iconv-lite';

/** The encoding that the bytes themselves show: by a byte-order mark, or by the zeros beside ASCII in UTF-16. */
function evidentEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (/^(fffe0000|..000000)/.test(start)) return 'utf-32le';
  if (/^(0000feff|000000..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00..00..)/.test(start)) return 'utf-16be';
  return undefined;
}

/** The encoding that a charset label means on the web, where `ISO-8859-1` stands for Windows-1252. */
function namedEncoding(label: string): string {
  try {
    const { encoding } = new TextDecoder(label);
    if (iconv.encodingExists(encoding)) return encoding;
  } catch {
    // Refused below.
  }
  throw new Refusal('invalid', 'The charset in Content-Type is not one that Lobbypass knows. Send UTF-8.');
}

/** Refuses bytes that do not fit their encoding, since a guess could change a name or a password unseen. */
export function decodeAs(bytes: Buffer, encoding: string, what: string): string {
  const text = iconv.decode(bytes, encoding);
  const oddLength = encoding.startsWith('utf-16') && bytes.length % 2 === 1;
  if (encoding === 'utf-8' ? isUtf8(bytes) : !oddLength && !text.includes('\uFFFD')) return text;
  throw new Refusal(
    'invalid',
    `${what} is not valid ${encoding.toUpperCase()}. Send UTF-8, or name a body's encoding in Content-Type, as in "; charset=windows-1252".`,
  );
}

export const declaredEncoding = (charset: string | undefined): string => (charset ? namedEncoding(charset) : 'utf-8');

export const decodeBody = (bytes: Buffer, charset: string | undefined): string =>
  decodeAs(bytes, evidentEncoding(bytes) ?? declaredEncoding(charset), 'The body');

/** For text that cannot declare its encoding: Basic credentials, and a file saved by any editor. */
export const decodeUnlabelled = (bytes: Buffer): string =>
  iconv.decode(bytes, evidentEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252'));
