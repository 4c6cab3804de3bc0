import { z } from 'zod';
import { defineResource, Nothing } from '../resource.ts';
import { line, linkTo, maybe, Name, oneOf, orElse } from '../values.ts';

export const LANGUAGES = ['en', 'es'] as const;
export type Language = (typeof LANGUAGES)[number];

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

export const Site = z.object({ id: z.int(), name: z.string(), timeZone: z.string(), language: z.enum(LANGUAGES) });
export type Site = z.infer<typeof Site>;

export const SiteFields = z.object({
  name: Name,
  timeZone: maybe(line(64).refine(isTimeZone, 'must be an IANA time zone such as Europe/Madrid')).describe(
    "Default: the server's",
  ),
  language: orElse(oneOf(LANGUAGES), 'en').describe('The language of dates and durations on tickets'),
});
export type SiteFields = z.infer<typeof SiteFields>;

export const BySite = z.object({ site: maybe(linkTo('sites')) });

export const sites = defineResource('settings', {
  name: 'sites',
  singular: 'site',
  item: Site,
  fields: SiteFields,
  filter: Nothing,
  sortable: ['id', 'name', 'timeZone', 'language'],
  links: {},
});
