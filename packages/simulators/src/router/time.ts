import type { Settings } from './options.ts';

const UNITS = [
  ['w', 604_800],
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DURATION = /^(?:(\d+)w)?(?:(\d+)d)? ?(?:(\d+):(\d\d):(\d\d)|(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?)$/;

/** Seconds, or `undefined` when the text is not a duration. */
export function parseDuration(text: string): number | undefined {
  const match = text.trim() === '' ? null : DURATION.exec(text);
  if (!match) return undefined;
  const counts = [match[1], match[2], match[3] ?? match[6], match[4] ?? match[7], match[5] ?? match[8]];
  return UNITS.reduce((total, [, size], index) => total + size * Number(counts[index] ?? 0), 0);
}

export function formatDuration(seconds: number, style: Settings['durationStyle']): string {
  let text = '';
  let left = Math.floor(seconds);
  for (const [unit, size] of style === 'clock' ? UNITS.slice(0, 2) : UNITS) {
    if (left >= size) text += `${Math.floor(left / size)}${unit}`;
    left %= size;
  }
  return style === 'clock' ? text + new Date(left * 1000).toISOString().slice(11, 19) : text || '0s';
}

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

function gmtOffset(atMs: number, timeZone: string): string {
  if (timeZone === 'UTC') return '+00:00';
  const format = offsetFormats.get(timeZone) ?? new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  offsetFormats.set(timeZone, format);
  return /[+-]\d\d:\d\d/.exec(format.format(atMs))?.[0] ?? '+00:00';
}

/** An instant as the router's wall clock shows it. */
export function wallClock(atMs: number, settings: Settings): { date: string; time: string; offset: string } {
  const offset = gmtOffset(atMs, settings.timeZone);
  const local = new Date(atMs - Date.parse(`1970-01-01T00:00:00${offset}`));
  const iso = local.toISOString();
  const legacy = `${MONTHS[local.getUTCMonth()]}/${iso.slice(8, 10)}/${iso.slice(0, 4)}`;
  return { date: settings.dateStyle === 'iso' ? iso.slice(0, 10) : legacy, time: iso.slice(11, 19), offset };
}
