import { z } from 'zod';
import { defineCommand } from '../command.ts';
import type { RefusalCode } from '../refusals.ts';
import { RouterFields } from '../settings/routers.ts';
import { Id, linkTo, maybe, Name, orElse } from '../values.ts';

export const ROUTER_REFUSALS = [
  'router-needed',
  'address-forbidden',
  'router-unreachable',
  'router-login-refused',
  'router-refused',
  'package-missing',
] as const satisfies RefusalCode[];

export const ByRouter = z.object({
  router: maybe(linkTo('routers')).describe("Default: the caller's only router, else the one marked default"),
});

export const Profile = z.object({
  name: z.string(),
  label: z.string().describe('The name for guests, which ${profile} prints'),
  validitySeconds: z.int().nullable(),
});
export type Profile = z.infer<typeof Profile>;

/** Asks the router, and stores the names with its settings. */
export const listProfiles = defineCommand('usermanager.list-profiles.v1', {
  input: ByRouter,
  output: z.object({ profiles: z.array(Profile) }),
  refusals: ROUTER_REFUSALS,
});

export const RunFields = ByRouter.extend({
  command: z
    .string('is required')
    .trim()
    .min(1, 'is required')
    .max(65_536, 'must be at most 65536 characters long')
    .describe('A RouterOS API sentence, with | between its words'),
});

export const runCommand = defineCommand('usermanager.run-command.v1', {
  input: RunFields,
  output: z.object({
    rows: z.array(z.record(z.string(), z.string().nullable())).describe('Each begins with its reply word, as a key'),
    cutShort: z.string().nullable().describe('Why the command was cancelled, when it met a limit'),
  }),
  refusals: ROUTER_REFUSALS,
});

const ROUTER_CHECKS = [
  'connection',
  'login',
  'rights',
  'package',
  'customer',
  'profiles',
  'enabled',
  'use-profiles',
  'profile-start',
  'validity',
  'radius',
  'disconnects',
  'qr-login',
  'clock',
] as const;

export const Finding = z.object({
  check: z.enum(ROUTER_CHECKS),
  level: z.enum(['OK', 'WARNING', 'ERROR']),
  message: z.string(),
  fix: z.string().nullable().describe("What to type at the router's terminal"),
});
export type Finding = z.infer<typeof Finding>;

export const RouterCheck = z.object({
  ok: z.boolean().describe('No finding is an ERROR'),
  version: z.string().nullable(),
  dialect: z.string().nullable(),
  profiles: z.array(Profile),
  findings: z.array(Finding),
});
export type RouterCheck = z.infer<typeof RouterCheck>;

export const RouterDraft = RouterFields.extend({
  name: orElse(Name, 'new router'),
  id: maybe(Id).describe('The saved router whose password to use when apiPassword is omitted'),
});
export type RouterDraft = z.infer<typeof RouterDraft>;

/** Resets the router's breaker. Trouble at the router is a finding, not a refusal. */
export const checkRouter = defineCommand('usermanager.check-router.v1', {
  input: z.object({ id: Id }),
  output: RouterCheck,
});

export const checkRouterDraft = defineCommand('usermanager.check-router-draft.v1', {
  input: RouterDraft,
  output: RouterCheck,
});
