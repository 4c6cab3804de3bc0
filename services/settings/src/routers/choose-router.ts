import { chooseRouter, notFound } from '@lobbypass/contracts';
import { given, handle, type Database, type Handler } from '@lobbypass/runtime';
import { deviceNeeded, obviousChoice } from '../devices/choose-device.ts';
import { RouterEntity } from '../entities.ts';
import { loadSite } from '../sites/sites.ts';

export const handleChooseRouter = (db: Database): Handler =>
  handle(chooseRouter, async ({ router: id }, { caller }) => {
    const query = db.table('routers').where(given({ id }));
    const router = await obviousChoice(RouterEntity, query, caller.sites, ['usernames']);
    if (!router) throw id === undefined ? await deviceNeeded(db, 'router', caller.sites) : notFound('router', id);
    return { ...router, site: await loadSite(db, router.site) };
  });
