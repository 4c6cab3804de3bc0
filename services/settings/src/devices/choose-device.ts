import type { EntitySchema } from '@mikro-orm/core';
import { listChoices, Refusal, type DeviceKind } from '@lobbypass/contracts';
import { plainRows, type Tables } from '@lobbypass/runtime';
import type { DeviceRow } from './device-rules.ts';

/** The only device of `sites` that `query` finds, else its only default. Null means of all sites. */
export async function obviousChoice<Device extends DeviceRow, Except extends Exclude<keyof Device, 'default'> = never>(
  entity: EntitySchema<Device>,
  query: ReturnType<Tables['table']>,
  sites: number[] | null,
  except: Except[] = [],
): Promise<Omit<Device, Except> | undefined> {
  // Two rows, defaults first, are enough to tell, however many sites there are.
  const likeliest = (sites ? query.whereIn('site', sites) : query).orderBy('default', 'desc').limit(2);
  const found = await plainRows(entity, likeliest, except);
  const [first, second] = found as Partial<DeviceRow>[];
  return !second || (first?.default && !second.default) ? found[0] : undefined;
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
