import { invalid, Refusal, seesSite, type Caller } from '@lobbypass/contracts';
import { SiteEntity } from '../entities.ts';
import type { Edit } from './edits.ts';

/** `action` finishes "Only an administrator of all sites may …". */
export function requireAllSites({ call }: Edit, action: string): void {
  if (call.caller.sites) throw new Refusal('forbidden', `Only an administrator of all sites may ${action}.`);
}

/** Unknown and someone else's are refused in the same words, so that nobody can probe for what exists. */
export async function requireSites({ tx, call }: Edit, property: string, ids: number[]): Promise<void> {
  const existing = new Set(await tx.table<{ id: number }>('sites').whereIn('id', ids).pluck('id'));
  if (ids.every((id) => existing.has(id) && seesSite(call.caller, id))) return;
  throw invalid({ property, message: 'names a site that does not exist, or is not yours' });
}

/** What an omitted `site` means to a caller with a list of sites. Null for a caller with all sites. */
export function onlySiteOf({ sites }: Caller): number | null {
  if (sites === null) return null;
  const [only, another] = sites;
  if (only !== undefined && another === undefined) return only;
  throw invalid({ property: 'site', message: 'is required, since you work for several sites' });
}

/** The site of a router or printer. The first site is the last resort, since old integrations never send one. */
export async function siteOfDevice(edit: Edit, asked: number | undefined, stored?: number): Promise<number> {
  const site = asked ?? stored ?? onlySiteOf(edit.call.caller);
  if (site === null) {
    return (await edit.tx.em.findOneOrFail(SiteEntity, { id: { $gt: 0 } }, { orderBy: { id: 'asc' } })).id;
  }
  if (site !== stored) await requireSites(edit, 'site', [site]);
  return site;
}
