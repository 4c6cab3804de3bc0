import type { TrailEntry } from '@lobbypass/contracts';

/** Whatever a terminal would obey, or that would reorder or break the line. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

export const neutralise = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Quoted unless it is one plain word, so that a value cannot pass for further fields. */
const shown = (value: unknown): string =>
  typeof value === 'string' && /^[^\s"=\\]+$/.test(value) ? value : JSON.stringify(value);

export function readableLine({ sequence, time, type, site, actor, address, data }: TrailEntry): string {
  const pairs = (fields: object): string =>
    Object.entries(fields)
      .filter(([, value]) => value !== null)
      .map(([name, value]) => `${shown(name)}=${shown(value)}`)
      .join(' ');
  const columns = [
    String(sequence).padStart(7),
    time,
    shown(type).padEnd(16),
    pairs({ site, actor, address }),
    pairs(data),
  ];
  return neutralise(columns.join('  ').trimEnd());
}

/** The escapes that `neutralise` writes are JSON's own, so the value is unchanged. */
export const jsonLine = (entry: TrailEntry): string => neutralise(JSON.stringify(entry));
