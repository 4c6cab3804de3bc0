import { isIP } from 'node:net';
import { invalid, type DeviceKind } from '@lobbypass/contracts';
import { isDeviceAddressAllowed, type Config } from '@lobbypass/runtime';
import type { Edit } from '../editing/edits.ts';

/** What routers and printers have in common. */
export interface DeviceRow {
  id: number;
  name: string;
  site: number;
  default: boolean;
}

/** A host name is judged when it is dialled: saving looks nothing up, and the name may resolve differently by then. */
export function requireAllowedAddress(address: string, { devices }: Config): void {
  if (!isIP(address) || isDeviceAddressAllowed(address, devices.networks)) return;
  throw invalid({
    property: 'address',
    message: 'is outside the networks where devices may be. Correct it, or widen the setting devices.networks',
  });
}

export async function keepOneDefault(kind: DeviceKind, device: DeviceRow, { tx, call }: Edit): Promise<void> {
  if (!device.default) return;
  const { site } = device;
  const others = await tx
    .table<DeviceRow>(`${kind}s`)
    .where({ site, default: true })
    .whereNot({ id: device.id })
    .select('id', 'name');
  for (const { id, name } of others) {
    await tx.table<DeviceRow>(`${kind}s`).where({ id }).update({ default: false });
    tx.announce(call, `${kind}.updated`, site, { id, name, fields: ['default'] });
  }
}
