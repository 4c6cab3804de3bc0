import { z } from 'zod';

export const ROLES = ['DESK', 'AUDITOR', 'ADMIN'] as const;
export type Role = (typeof ROLES)[number];

/** Who a command is for. The gateway checks the role; the service that owns the data checks the sites. */
export const Caller = z.object({
  /** Stable and unique: `account:3`, `key:5`, `admin`, `network:127.0.0.1`, `system`. Idempotency keys are per id. */
  id: z.string(),
  /** The name that logs and events show. */
  actor: z.string(),
  role: z.enum(ROLES),
  /** Null for all sites. */
  sites: z.array(z.int()).nullable(),
  /** The IP address that the request came from. */
  address: z.string().nullable(),
});
export type Caller = z.infer<typeof Caller>;

/** The caller of work that nobody asked for just now: expiry, recovery, polling. */
export const SYSTEM: Caller = { id: 'system', actor: 'system', role: 'ADMIN', sites: null, address: null };

/** The actor of a caller who has proved no name: one that needs no sign-in, or whose sign-in was refused. */
export const ANONYMOUS = 'anonymous';

export const seesSite = (caller: Caller, site: number): boolean => caller.sites?.includes(site) ?? true;

/** What travels with every command. */
export const Call = z.object({
  /** One id from the HTTP request to every log line and event that it causes. */
  requestId: z.string(),
  caller: Caller,
  /** Epoch milliseconds after which nobody waits for the answer, and no work may begin. */
  deadline: z.number(),
  idempotencyKey: z.string().optional(),
});
export type Call = z.infer<typeof Call>;
