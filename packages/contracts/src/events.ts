import { z } from 'zod';
import { ROLES } from './caller.ts';
import { DEVICE_KINDS } from './devices.ts';
import { Instant } from './values.ts';

// No event holds a password, a key or a guest's note: the trail cannot be edited, so nothing in it can be erased.

/** `username` is masked where it is also the password. */
const voucher = z.object({ voucher: z.int(), username: z.string(), router: z.string() });
const batch = z.object({ batch: z.int(), router: z.string(), profile: z.string(), count: z.int() });
const problem = { code: z.string(), message: z.string() };
const print = z.object({ job: z.int(), printer: z.string(), ticket: z.string(), voucher: z.int().nullable() });
const device = z.object({ kind: z.enum(DEVICE_KINDS), id: z.int(), name: z.string() });
/** `fields` names what changed, never the values. */
const change = z.object({ id: z.int(), name: z.string(), fields: z.array(z.string()) });

type Changes<Kind extends string> = Record<`${Kind}.${'created' | 'updated' | 'deleted'}`, typeof change>;
const changes = <Kind extends string>(kind: Kind): Changes<Kind> =>
  ({ [`${kind}.created`]: change, [`${kind}.updated`]: change, [`${kind}.deleted`]: change }) as Changes<Kind>;

/** The data of each type of event. */
export const EVENTS = {
  'voucher.issued': voucher.extend({
    profile: z.string(),
    printer: z.string().nullable(),
    ticket: z.string().nullable(),
    validUntil: Instant.nullable(),
    batch: z.int().nullable(),
    /** Set when `username` is masked: the real one, sealed, for the user log. The trail does not keep it. */
    sealedUsername: z.string().optional(),
  }),
  'voucher.refused': z.object({ router: z.string(), profile: z.string().nullable(), ...problem }),
  'voucher.replaced': voucher,
  'voucher.extended': voucher.extend({ validUntil: Instant.nullable(), profile: z.string().nullable() }),
  'voucher.disconnected': voucher.extend({ devices: z.int() }),
  'voucher.revoked': voucher.extend({ stillOnline: z.boolean() }),
  'voucher.expired': voucher.extend({ stillOnline: z.boolean() }),

  'batch.started': batch,
  'batch.finished': batch,
  'batch.failed': batch.extend({ issued: z.int(), ...problem }),

  'print.printed': print,
  'print.sent': print,
  'print.failed': print.extend(problem),
  'print.unknown': print.extend(problem),

  /** Announced before the command is sent, so that it is on record whatever it does. */
  'command.run': z.object({ router: z.string(), command: z.string() }),

  'device.up': device,
  'device.warning': device.extend(problem),
  'device.down': device.extend(problem),

  'signin.succeeded': z.object({ method: z.enum(['session', 'basic', 'key']), role: z.enum(ROLES) }),
  /** `name` is null unless such an account exists, since people type passwords into the wrong box. */
  'signin.refused': z.object({ method: z.enum(['session', 'basic', 'key']), name: z.string().nullable(), ...problem }),

  ...changes('site'),
  ...changes('router'),
  ...changes('printer'),
  ...changes('ticket'),
  ...changes('account'),
  ...changes('apiKey'),
  ...changes('userLog'),
};

export type EventType = keyof typeof EVENTS;
export type EventData<Type extends EventType> = z.infer<(typeof EVENTS)[Type]>;
export const EVENT_TYPES = Object.keys(EVENTS) as EventType[];

/** A CloudEvent. `type` is open, so that an older audit service keeps what a newer service announces. */
export const CloudEvent = z.object({
  specversion: z.literal('1.0'),
  id: z.string().max(64),
  source: z.string().describe('/lobbypass/{service}'),
  type: z.string().max(64),
  time: Instant,
  site: z.int().nullable().describe('Null: the whole chain'),
  actor: z.string(),
  address: z.string().nullable().describe("The actor's IP address"),
  requestid: z.string(),
  data: z.record(z.string(), z.unknown()),
});
export type CloudEvent = z.infer<typeof CloudEvent>;

/** An event whose data has been checked against its type. */
export type KnownEvent = { [Type in EventType]: CloudEvent & { type: Type; data: EventData<Type> } }[EventType];

/** The event with its data checked, or undefined if this release does not know it. */
export function recognize(event: CloudEvent): KnownEvent | undefined {
  const schema = Object.hasOwn(EVENTS, event.type) ? EVENTS[event.type as EventType] : undefined;
  return schema?.safeParse(event.data).success ? (event as KnownEvent) : undefined;
}

/** Wake-up calls to every listener. They carry nothing and may be lost, so listeners also poll. */
export const SIGNALS = { trailGrew: 'sig.audit.trail-grew', accessChanged: 'sig.settings.access-changed' } as const;
export type Signal = (typeof SIGNALS)[keyof typeof SIGNALS];
