import { listChoices, Refusal, type DeviceKind } from '@lobbypass/contracts';
import type { Tables } from '@lobbypass/runtime';
import type { DeviceRow } from './device-rules.ts';

/** Two rows, defaults first, are enough to tell whether there is an obvious choice, however many sites there are. */
export const TWO_LIKELIEST = { orderBy: { default: 'desc' }, limit: 2, disableIdentityMap: true } as const;

/** The only device, else the only default, from the `TWO_LIKELIEST`. */
export function obviousChoice<Device extends DeviceRow>([first, second]: Device[]): Device | undefined {
  return !second || (first?.default && !second.default) ? first : undefined;
}

/** The refusal that lists the devices of `sites`; null means of all sites. */
export async function deviceNeeded(tables: Tables, kind: DeviceKind, sites: number[] | null): Promise<Refusal> {
  const query = tables.table<DeviceRow>(`${kind}s`).orderBy('id');
  const devices = await (sites ? query.whereIn('site', sites) : query).select('id', 'name');
  if (devices.length === 0) {
    return new Refusal(`${kind}-needed`, `No ${kind} is set up yet. An administrator must add one first.`);
  }
  const choices = listChoices(devices.map(({ id, name }) => `${name} (id ${id})`));
  return new Refusal(`${kind}-needed`, `Choose a ${kind}: ${choices}.`, { details: { choices } });
}

/** For a caller who may see both sites, and whom "there is no such printer" would only puzzle. */
export const ofAnotherSite = (kind: 'printer' | 'ticket', name: string): Refusal =>
  new Refusal('not-found', `The ${kind} ${name} belongs to another site. Choose one of this site's.`, {
    details: { kind, name },
  });
