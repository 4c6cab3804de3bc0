import { listChoices, notFound, Refusal, seesSite, Site, SiteFields, sites } from '@lobbypass/contracts';
import { plainRows, backgroundCall, type Tables } from '@lobbypass/runtime';
import type { Edits } from '../editing/edits.ts';
import type { Kind } from '../editing/kind.ts';
import { requireAllSites } from '../editing/rules.ts';
import { SiteEntity } from '../entities.ts';
import { grantNamesAt } from '../grants/grants.ts';

/** UTC on a host whose own zone is unknown. */
const serverTimeZone = (): string =>
  SiteFields.shape.timeZone.safeParse(Intl.DateTimeFormat().resolvedOptions().timeZone).data ?? 'UTC';

export const siteKind: Kind<Site, Site, object, SiteFields> = {
  resource: sites,
  entity: SiteEntity,
  topic: 'site',
  present: (row) => Site.parse(row),
  siteOf: ({ id }) => id,
  isVisible: ({ id }, caller) => seesSite(caller, id),
  listed: (caller) => (caller.sites ? { id: { $in: caller.sites } } : {}),

  decide({ name, timeZone = serverTimeZone(), language }, stored, edit) {
    if (!stored) requireAllSites(edit, 'add a site');
    return { name, timeZone, language };
  },

  async beforeRemove({ id, name }, edit) {
    requireAllSites(edit, 'delete a site');
    const details = { kind: 'site', name };
    if ((await edit.tx.em.count(SiteEntity)) === 1) {
      throw new Refusal('in-use', `${name} is the only site, and one must remain. Rename it instead.`, { details });
    }
    const users = listChoices(await thingsAt(edit.tx, id));
    if (users) {
      throw new Refusal('in-use', `The site ${name} still has ${users}. Move or delete them first.`, {
        details: { ...details, users },
      });
    }
  },
};

async function thingsAt(tables: Tables, site: number): Promise<string[]> {
  const namesIn = (table: string): Promise<string[]> =>
    tables.table<{ name: string; site: number }>(table).where({ site }).orderBy('name').pluck('name');
  const names = {
    router: await namesIn('routers'),
    printer: await namesIn('printers'),
    ticket: await namesIn('tickets'),
    account: await grantNamesAt(tables, 'accounts', site),
    'API key': await grantNamesAt(tables, 'api_keys', site),
  };
  return Object.entries(names).flatMap(([noun, found]) => found.map((name) => `${noun} ${name}`));
}

/** The last site cannot be deleted, so only a new database has none. */
export const ensureFirstSite = (edits: Edits): Promise<void> =>
  edits.run(backgroundCall(), async ({ tx: { em } }) => {
    if ((await em.count(SiteEntity)) > 0) return;
    em.create(SiteEntity, { id: 1, name: 'Hotel', timeZone: serverTimeZone(), language: 'en' });
  });

export async function loadSite(tables: Tables, id: number): Promise<Site> {
  const [site] = await plainRows(SiteEntity, tables.table('sites').where({ id }));
  if (!site) throw notFound('site', id);
  return site;
}
