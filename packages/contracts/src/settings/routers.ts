import { z } from 'zod';
import { defineCommand } from '../command.ts';
import { parseDuration } from '../duration.ts';
import { ById, defineResource, Nothing } from '../resource.ts';
import {
  Flag,
  Id,
  integer,
  line,
  linkTo,
  listOf,
  maybe,
  Name,
  oneOf,
  orElse,
  Port,
  Username,
  verbatim,
} from '../values.ts';
import { Host } from './host.ts';
import { BySite, Site } from './sites.ts';

export const BACKENDS = ['USER_MANAGER', 'HOTSPOT'] as const;

/** Lower-case letters and digits, without those that look alike on thermal paper: 0 o, 1 l i. */
export const DEFAULT_ALPHABET = 'abcdefghjkmnpqrstuvwxyz23456789';
export const MAX_PROFILES = 1000;
const MAX_NEXT_NUMBER = 999_999_999_999_999;
const MAX_VALIDITY_SECONDS = 10 * 366 * 86_400;

export const ProfileName = line(255);

const Alphabet = line(200)
  .refine((text) => /^[^\s\p{M}]+$/u.test(text), 'must not hold spaces or combining marks')
  .refine((text) => new Set(text).size >= 2, 'must hold at least two different characters');

const Validity = z
  .record(
    ProfileName as z.ZodType<string, string>,
    line(40).refine((text) => {
      const seconds = parseDuration(text) ?? 0;
      return seconds > 0 && seconds <= MAX_VALIDITY_SECONDS;
    }, 'must be a duration of up to ten years, such as 12h, 1d or 1w2d'),
  )
  .refine((map) => Object.keys(map).length <= MAX_PROFILES, `must hold at most ${MAX_PROFILES} entries`);

export const RouterFields = z.object({
  name: Name,
  address: Host,
  port: maybe(Port).describe('Default: 8728, or 8729 with TLS'),
  tls: orElse(Flag, false),
  tlsFingerprint: orElse(
    line(95).refine((text) => /^([\da-f]{2}:?){32}$/i.test(text), 'must be a SHA-256 fingerprint: 64 hex digits'),
    null,
  ).describe("With TLS, the SHA-256 fingerprint that the router's certificate must have"),
  apiUser: Name,
  apiPassword: verbatim(255).nullish().describe('Write-only. Kept when omitted or null'),
  customer: orElse(Name, 'admin').describe('The owner of users and profiles, up to RouterOS 6'),
  prefix: orElse(line(32), ''),
  usernameLength: orElse(integer(1, 32), 6).describe('Without the prefix'),
  passwordLength: orElse(integer(1, 64), 6),
  alphabet: orElse(Alphabet, DEFAULT_ALPHABET),
  sequential: orElse(Flag, false),
  nextNumber: maybe(integer(0, MAX_NEXT_NUMBER)).describe('Starts at 1. Kept when omitted'),
  nextNumberAsRead: maybe(integer(0, MAX_NEXT_NUMBER)).describe('If nextNumber equals it, the counter is kept'),
  fixedPassword: orElse(Flag, false).describe('The password equals the username'),
  usernames: orElse(listOf(Username, 5000), [] as string[]).describe('Predefined usernames, such as rooms'),
  profiles: maybe(listOf(z.string().max(255), MAX_PROFILES)).describe('As last loaded. Kept when omitted'),
  backend: orElse(oneOf(BACKENDS), 'USER_MANAGER'),
  validity: orElse(Validity, {}).describe('A duration for each profile that holds none'),
  ssid: orElse(line(32), null),
  loginUrl: orElse(
    line(500).refine((text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text), 'must be an http or https URL'),
    null,
  ).describe("The hotspot's login page, for [QR]"),
  site: maybe(linkTo('sites')).describe("Default: the caller's only site. Kept when omitted"),
  default: orElse(Flag, false),
});
export type RouterFields = z.infer<typeof RouterFields>;

export const Router = z.object({
  id: z.int(),
  name: z.string(),
  address: z.string(),
  port: z.int(),
  tls: z.boolean(),
  tlsFingerprint: z.string().nullable(),
  apiUser: z.string(),
  customer: z.string(),
  prefix: z.string(),
  usernameLength: z.int(),
  passwordLength: z.int(),
  alphabet: z.string(),
  sequential: z.boolean(),
  nextNumber: z.int(),
  fixedPassword: z.boolean(),
  usernames: z.array(z.string()),
  profiles: z.array(z.string()),
  backend: z.enum(BACKENDS),
  validity: z.record(z.string(), z.string()),
  ssid: z.string().nullable(),
  loginUrl: z.string().nullable(),
  site: z.int(),
  default: z.boolean(),
});
export type Router = z.infer<typeof Router>;

export const defaultRouterPort = (tls: boolean): number => (tls ? 8729 : 8728);

export const routers = defineResource('settings', {
  name: 'routers',
  singular: 'router',
  // An item that is sent back later must not turn back a counter that has moved since, so it shows if it was edited.
  item: Router.extend({ nextNumberAsRead: z.int() }),
  fields: RouterFields,
  filter: BySite,
  sortable: Object.keys(Router.omit({ usernames: true, profiles: true, validity: true }).shape),
  links: { site: 'sites' },
});

/** All that it takes to work with a router. It never leaves the bus. */
export const RouterAccess = Router.omit({ usernames: true, nextNumber: true, site: true }).extend({
  sealedPassword: z.string(),
  /** Rises with every edit by a person, which resets the router's breaker. */
  revision: z.int(),
  site: Site,
});
export type RouterAccess = z.infer<typeof RouterAccess>;

/** The given router; else the caller's only one; else the caller's only one marked `default`. */
export const chooseRouter = defineCommand('settings.choose-router.v1', {
  input: z.object({ router: Id.optional() }),
  output: RouterAccess,
  refusals: ['router-needed'],
});

/** The next `count` sequence numbers. They run from 1 to the last that `usernameLength` digits hold, then wrap. */
export const takeNumbers = defineCommand('settings.take-numbers.v1', {
  input: ById.extend({ count: z.int().min(1).max(1000) }),
  output: z.object({ numbers: z.array(z.int()) }),
});

/** Not an edit: it raises no revision and announces nothing. */
export const rememberProfiles = defineCommand('settings.remember-profiles.v1', {
  input: ById.extend({ profiles: z.array(z.string()).max(MAX_PROFILES) }),
  output: Nothing,
});

/** The highest sequence number of a router. Beyond 15 digits it stays at what a number holds exactly. */
export const lastNumber = (usernameLength: number): number => Math.min(10 ** usernameLength - 1, MAX_NEXT_NUMBER);
