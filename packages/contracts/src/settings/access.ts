import { z } from 'zod';
import { Caller, ROLES } from '../caller.ts';
import { defineCommand } from '../command.ts';
import { defineResource, Nothing } from '../resource.ts';
import { Instant, line, linkTo, listOf, oneOf, verbatim } from '../values.ts';

/** The account whose password is `config.password`. No stored account may take its name. */
export const BUILT_IN_ACCOUNT = 'admin';

const GrantFields = z.object({
  name: line(64),
  role: oneOf(ROLES),
  sites: listOf(linkTo('sites'), 5000)
    .refine((ids) => ids.length > 0, 'must name a site, or be null for all sites')
    .nullish()
    .describe('Null, or omitted from a POST: all sites. Kept when a PUT omits it'),
});

const Grant = z.object({
  id: z.int(),
  name: z.string(),
  role: z.enum(ROLES),
  sites: z.array(z.int()).nullable(),
  created: Instant,
});

export const Account = Grant;
export type Account = z.infer<typeof Account>;

export const AccountFields = GrantFields.extend({
  name: line(64).refine((name) => !name.includes(':'), 'must not hold a colon, which Basic sign-in cannot carry'),
  password: verbatim(255)
    .refine((password) => password.length >= 8, 'must be at least 8 characters long')
    .nullish()
    .describe('Write-only. Required at first, then kept when omitted'),
});
export type AccountFields = z.infer<typeof AccountFields>;

export const ApiKey = Grant.extend({ key: z.string().optional().describe('Only in the answer to the POST') });
export type ApiKey = z.infer<typeof ApiKey>;

export const ApiKeyFields = GrantFields;
export type ApiKeyFields = z.infer<typeof ApiKeyFields>;

const grants = { filter: Nothing, sortable: ['id', 'name', 'role', 'created'], links: {} };

export const accounts = defineResource('settings', {
  ...grants,
  name: 'accounts',
  singular: 'account',
  item: Account,
  fields: AccountFields,
});

export const apiKeys = defineResource('settings', {
  ...grants,
  name: 'apiKeys',
  singular: 'apiKey',
  item: ApiKey,
  fields: ApiKeyFields,
});

// Only the gateway knows `config.password`. It judges that password itself, and reports the verdict so that attempts
// are counted and recorded like any others. `stamp` is a keyed digest of it: sessions end when it changes.
export const PasswordCredentials = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('password'), name: z.string().max(255), password: z.string().max(1024) }),
  z.object({ kind: z.literal('built-in'), correct: z.boolean(), stamp: z.string() }),
]);
export type PasswordCredentials = z.infer<typeof PasswordCredentials>;

export const Credentials = z.discriminatedUnion('kind', [
  ...PasswordCredentials.options,
  z.object({ kind: z.literal('key'), key: z.string().max(1024) }),
  z.object({ kind: z.literal('session'), token: z.string().max(1024), stamp: z.string() }),
]);
export type Credentials = z.infer<typeof Credentials>;

// These three are sent as SYSTEM with the client's `address`. `too-many-attempts` has `details.retryAfterSeconds`.
const refusals = ['sign-in-refused', 'too-many-attempts'] as const;

/** Asked on every request, so that a removal or a new role counts at once on every gateway. */
export const authenticate = defineCommand('settings.authenticate.v1', { input: Credentials, output: Caller, refusals });

export const openSession = defineCommand('settings.open-session.v1', {
  input: PasswordCredentials,
  output: z.object({ token: z.string(), expires: Instant, caller: Caller }),
  refusals,
});

export const closeSession = defineCommand('settings.close-session.v1', {
  input: z.object({ token: z.string().max(1024) }),
  output: Nothing,
});
