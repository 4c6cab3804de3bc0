import { t } from 'i18next';
import { ApiError } from '../api/http.ts';
import type { en } from '../words/problems.ts';

const KINDS: [RegExp, keyof typeof en.fieldErrors][] = [
  [/^is required, since the profile/, 'needsEnd'],
  [/^(is required|must not be blank)/, 'required'],
  [/^must be a whole number from (\d+) to (\d+)/, 'range'],
  [/^must be at most (\d+) characters/, 'tooLong'],
  [/^must be at least (\d+) characters/, 'tooShort'],
  [/^must hold at most (\d+) entries/, 'tooMany'],
  [/^must be at most (\d+) KiB/, 'tooBig'],
  [/^is already taken/, 'taken'],
  [/^must not be .* keeps for itself/, 'reserved'],
  [/^(names a site that )?does not exist|^must be a ticket of/, 'gone'],
  [/^must be an IP address/, 'host'],
  [/^is outside the networks/, 'outside'],
  [/^must be an http/, 'url'],
  [/^must be a SHA-256/, 'fingerprint'],
  [/^must be a duration/, 'duration'],
  [/^must be an IANA/, 'timeZone'],
  [/^must be in the future, by at most (\d+)/, 'future'],
  [/^must be a date/, 'date'],
  [/^is set by the profile/, 'setByPlan'],
  [/control characters/, 'control'],
  [/^must not hold a colon/, 'colon'],
  [/^must (not hold spaces|hold at least two)/, 'alphabet'],
  [/^must be a printer that the server lists/, 'localPrinter'],
  [/^must name a site/, 'required'],
  [/^(must be|cannot be read as) a PNG or JPEG/, 'image'],
  [/pixels, and must be at most (\d+) each way/, 'tooWide'],
];

function translate(message: string): string {
  for (const [pattern, kind] of KINDS) {
    const match = pattern.exec(message);
    if (match) return t(`fieldErrors.${kind}`, { replace: { a: match[1], b: match[2] } });
  }
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
}

/** The first complaint about each field. One about a list's entry goes to the list. */
export function fieldErrors(error: unknown): Record<string, string> {
  const errors = error instanceof ApiError ? (error.trouble.errors ?? []) : [];
  return Object.fromEntries(
    errors.toReversed().map(({ property, message }) => [property.replace(/\..*/s, ''), translate(message)]),
  );
}

/** Whether all that is wrong can be shown at these fields. */
export function isAboutFields(error: unknown, fields: readonly string[]): boolean {
  const blamed = Object.keys(fieldErrors(error));
  return blamed.length > 0 && blamed.every((field) => fields.includes(field));
}
