import { invalid, Refusal } from '@lobbypass/contracts';
import { decodeAs } from './text.ts';

const MAX_PARAMETERS = 100;

export type Parameters = [name: string, value: string][];

function unescape(text: string, encoding: string): string {
  if (!/[%+\x80-\xff]/.test(text)) return text;
  if (/%(?![\da-f]{2})/i.test(text)) {
    throw new Refusal(
      'invalid',
      'A parameter holds a % that two hex digits do not follow. Write a percent sign as %25.',
    );
  }
  const bytes = text
    .replaceAll('+', ' ')
    .replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decodeAs(Buffer.from(bytes, 'latin1'), encoding, 'A parameter');
}

/**
 * Reads a query or form, given with one character for each byte. URLSearchParams would turn broken escapes into
 * other characters without a word. A value runs to the next `&`, so it may hold `|`, `?` and `=` as they are.
 */
export function parseParameters(text: string, encoding = 'utf-8'): Parameters {
  const pairs = text.split('&').filter(Boolean);
  if (pairs.length > MAX_PARAMETERS) throw new Refusal('too-large', `Send at most ${MAX_PARAMETERS} parameters.`);
  return pairs.map((pair) => {
    const [name = '', ...value] = pair.split('=');
    return [unescape(name, encoding), unescape(value.join('='), encoding)];
  });
}

export function queryOf(url: string): Parameters {
  const mark = url.indexOf('?');
  return mark < 0 ? [] : parseParameters(url.slice(mark + 1));
}

/** The values by name. Of two values for one name, neither can be assumed to be the one that was meant. */
export function onceEach(parameters: [string, unknown][]): Record<string, unknown> {
  const values = new Map<string, unknown>();
  for (const [name, value] of parameters) {
    if (values.has(name)) throw invalid({ property: name.slice(0, 100), message: 'must be given only once' });
    values.set(name, value);
  }
  return Object.fromEntries(values);
}
