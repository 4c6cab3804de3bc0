import { Refusal, seesSite, SIGNALS, type Account, type ApiKeyFields, type Caller } from '@lobbypass/contracts';
import { toInstant, type Bus, type Tables } from '@lobbypass/runtime';
import type { Edit } from '../editing/edits.ts';
import { requireSites } from '../editing/rules.ts';
import type { GrantRow } from '../entities.ts';

// An account and an API key are both a grant: a role at some sites, under a name.

type GrantTable = 'accounts' | 'api_keys';
type Scope = Pick<GrantRow, 'sites'>;

interface RawGrant {
  id: number;
  name: string;
  sites: string;
  first_site: number;
}

const sitesOf = ({ sites }: Pick<RawGrant, 'sites'>): number[] => JSON.parse(sites) as number[];

export const presentGrant = ({ id, name, role, sites, created }: GrantRow): Account => ({
  id,
  name,
  role,
  sites,
  created: toInstant(created),
});

/** Events about a grant belong to its only site. With more sites, only the whole chain may read them. */
export const onlySite = ({ sites }: Scope): number | null => (sites?.length === 1 ? (sites[0] ?? null) : null);

/** A grant that reaches beyond the caller's sites is hidden, or taking it over would widen the caller's reach. */
export const liesWithin = ({ sites }: Scope, caller: Caller): boolean =>
  caller.sites === null || (sites?.every((site) => seesSite(caller, site)) ?? false);

export async function listedGrants(
  tables: Tables,
  table: GrantTable,
  caller: Caller,
): Promise<{ id?: { $in: number[] } }> {
  if (caller.sites === null) return {};
  const candidates = await tables.table<RawGrant>(table).whereIn('first_site', caller.sites).select('id', 'sites');
  return { id: { $in: candidates.filter((row) => liesWithin({ sites: sitesOf(row) }, caller)).map(({ id }) => id) } };
}

/** The names of the grants that list a site. */
export async function grantNamesAt(tables: Tables, table: GrantTable, site: number): Promise<string[]> {
  const candidates = await tables
    .table<RawGrant>(table)
    .where('sites', 'like', `%${site}%`)
    .orderBy('name')
    .select('name', 'sites');
  return candidates.filter((row) => sitesOf(row).includes(site)).map(({ name }) => name);
}

export async function decideGrant(
  { name, role, sites: asked }: ApiKeyFields,
  stored: GrantRow | undefined,
  edit: Edit,
): Promise<Omit<GrantRow, 'id'>> {
  const wanted = asked === undefined ? stored?.sites : asked;
  const sites = wanted ? [...new Set(wanted)].sort((a, b) => a - b) : null;
  const own = edit.call.caller.sites;
  if (sites) await requireSites(edit, 'sites', sites);
  else if (own) {
    throw new Refusal(
      'forbidden',
      `Without a list in "sites", this would grant all sites, which is more than you have. Send some of your own, such as "sites": [${own[0]}].`,
    );
  }
  return { name, role, sites, firstSite: sites?.[0] ?? null, created: stored?.created ?? Date.now() };
}

/** Wakes the gateways, whose open streams would otherwise learn of the change only at their next look. */
export function signalAccessChanged(bus: Bus, { tx }: Edit): void {
  tx.afterCommit(() => bus.signal(SIGNALS.accessChanged));
}
