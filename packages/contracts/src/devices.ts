import { z } from 'zod';
import { defineCommand } from './command.ts';
import { Nothing } from './resource.ts';
import { Instant } from './values.ts';

export const DEVICE_KINDS = ['router', 'printer'] as const;
export type DeviceKind = (typeof DEVICE_KINDS)[number];

const DeviceName = z.object({ kind: z.enum(DEVICE_KINDS), id: z.int(), name: z.string(), site: z.int() });

export const DeviceCondition = z.object({
  state: z.enum(['UP', 'WARNING', 'DOWN', 'UNKNOWN']).describe('UNKNOWN: never dialled'),
  code: z.string().nullable().describe('A refusal code, or paper-low'),
  message: z.string().nullable(),
});
export type DeviceCondition = z.infer<typeof DeviceCondition>;

export const DeviceState = DeviceCondition.extend({ id: z.int(), since: Instant, checked: Instant });
export type DeviceState = z.infer<typeof DeviceState>;

/** A row of `/api/devices`. */
export const Device = DeviceName.extend({
  ...DeviceCondition.shape,
  siteName: z.string(),
  since: Instant.nullable(),
  checked: Instant.nullable(),
});
export type Device = z.infer<typeof Device>;

/** Every router and printer of the caller's sites. */
export const listDevices = defineCommand('settings.list-devices.v1', {
  input: Nothing,
  output: z.array(DeviceName.extend({ siteName: z.string() })),
});

// These two are not scoped: the gateway joins them to `listDevices`, which is.
const states = { input: Nothing, output: z.array(DeviceState) };
export const listRouterStates = defineCommand('usermanager.list-router-states.v1', states);
export const listPrinterStates = defineCommand('printing.list-printer-states.v1', states);
