import { chooseRouter, notFound } from '@lobbypass/contracts';
import { given, handle, withinSites, type Database, type Handler } from '@lobbypass/runtime';
import { deviceNeeded, obviousChoice, TWO_LIKELIEST } from '../devices/choose-device.ts';
import { RouterEntity } from '../entities.ts';
import { loadSite } from '../sites/sites.ts';

export const handleChooseRouter = (db: Database): Handler =>
  handle(chooseRouter, async ({ router: id }, { caller }) => {
    const where = { ...given({ id }), ...withinSites(caller) };
    const router = obviousChoice(await db.em.find(RouterEntity, where, { ...TWO_LIKELIEST, exclude: ['usernames'] }));
    if (!router) throw id === undefined ? await deviceNeeded(db, 'router', caller.sites) : notFound('router', id);
    return { ...router, site: await loadSite(db, router.site) };
  });
