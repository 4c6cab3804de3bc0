import i18next from 'i18next';

/** The chosen language as the browser's region writes it, such as en-GB or es-MX. */
const locale = (): string => navigator.languages.find((tag) => tag.startsWith(i18next.language)) ?? i18next.language;

const formats = new Map<string, Intl.DateTimeFormat>();

// Kept, since making a format takes far longer than using it, and a live list uses it for every row.
function formatDate(date: Date, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([locale(), options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale(), options);
  formats.set(key, format);
  return format.format(date);
}

/** User logs end in `+0000`, which not every browser reads. */
export const formatTime = (
  instant: string,
  timeZone: string | undefined,
  timeStyle: 'short' | 'medium' = 'short',
): string => formatDate(new Date(instant.replace('+0000', 'Z')), { dateStyle: 'medium', timeStyle, timeZone });

export const formatDay = (day: string): string =>
  formatDate(new Date(day), { day: 'numeric', month: 'short', timeZone: 'UTC' });

export const formatNumber = (value: number): string => value.toLocaleString(locale());

const formatUnit = (value: number, unit: string, unitDisplay: 'long' | 'short'): string =>
  value.toLocaleString(locale(), { style: 'unit', unit, unitDisplay, maximumFractionDigits: 1 });

const WEEK_SECONDS = 604_800;
const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** In whole weeks, or else in its two largest units. */
export function formatSpan(seconds: number): string {
  if (seconds > 0 && seconds % WEEK_SECONDS === 0) return formatUnit(seconds / WEEK_SECONDS, 'week', 'long');
  const parts = UNITS.map(([unit, size], index) => ({
    unit,
    count: Math.floor((seconds % (UNITS[index - 1]?.[1] ?? Infinity)) / size),
  }));
  const shown = parts.filter(({ count }) => count > 0).slice(0, 2);
  return shown.map(({ unit, count }) => formatUnit(count, unit, 'long')).join(' ') || formatUnit(0, 'minute', 'long');
}

export const formatBytes = (bytes: number): string =>
  bytes >= 1e9 ? formatUnit(bytes / 1e9, 'gigabyte', 'short') : formatUnit(bytes / 1e6, 'megabyte', 'short');

export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** As `2026-12-31`, which is how Swedish writes dates. */
export const today = (timeZone?: string): string => new Date().toLocaleDateString('sv', { timeZone });
