import type { Language, Site, TicketValues, TicketVariable } from '@lobbypass/contracts';

/** Both write the day first and name the month, so that no guest takes 3/4 for the wrong one. */
const LOCALES: Record<Language, string> = { en: 'en-GB', es: 'es-ES' };
const UNIT_SECONDS = { week: 604_800, day: 86_400, hour: 3600, minute: 60, second: 1 };

// Making a formatter costs far more than laying out a ticket. There are only so many time zones and units.
const dateFormats = new Map<string, Intl.DateTimeFormat>();
const unitFormats = new Map<string, Intl.NumberFormat>();

function kept<T>(formats: Map<string, T>, key: string, make: () => T): T {
  const format = formats.get(key) ?? make();
  formats.set(key, format);
  return format;
}

function sayInstant(instant: string, { language, timeZone }: Site): string {
  const make = (): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(LOCALES[language], { dateStyle: 'medium', timeStyle: 'short', timeZone });
  return kept(dateFormats, `${language} ${timeZone}`, make).format(new Date(instant));
}

function sayDuration(seconds: number, { language }: Site): string {
  const parts: string[] = [];
  let left = seconds;
  for (const [unit, size] of Object.entries(UNIT_SECONDS)) {
    // A month's plan is "30 days" to a guest, not "4 weeks 2 days".
    if (left < size || (unit === 'week' && left % size !== 0)) continue;
    const make = (): Intl.NumberFormat =>
      new Intl.NumberFormat(LOCALES[language], { style: 'unit', unit, unitDisplay: 'long' });
    parts.push(kept(unitFormats, `${language} ${unit}`, make).format(Math.floor(left / size)));
    left %= size;
  }
  return parts.join(' ');
}

/** The text of each variable; empty where the voucher has none. */
export function variablesOf(values: TicketValues, site: Site): Record<TicketVariable, string> {
  return {
    user: values.username,
    pass: values.password,
    profile: values.profile,
    site: site.name,
    ssid: values.ssid ?? '',
    date: sayInstant(values.created, site),
    until: values.validUntil ? sayInstant(values.validUntil, site) : '',
    validity: sayDuration(values.validitySeconds ?? 0, site),
    note: values.note ?? '',
  };
}

/** Stands in for a voucher in previews and on test pages. */
export const sampleValues = (now: number): TicketValues => ({
  username: 'k7m3xw',
  password: '4hp9dr',
  profile: '1day',
  validitySeconds: UNIT_SECONDS.day,
  created: new Date(now).toISOString(),
  validUntil: new Date(now + UNIT_SECONDS.day * 1000).toISOString(),
  note: '101',
  ssid: 'Hotel Wi-Fi',
  loginUrl: 'http://hotspot.example/login',
});
