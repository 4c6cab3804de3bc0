import { notFound, rememberProfiles } from '@lobbypass/contracts';
import { handle, withinSites, type Database, type Handler } from '@lobbypass/runtime';
import { RouterEntity } from '../entities.ts';

export const handleRememberProfiles = (db: Database): Handler =>
  handle(rememberProfiles, async ({ id, profiles }, { caller }) => {
    const found = await db.em.nativeUpdate(RouterEntity, { id, ...withinSites(caller) }, { profiles });
    if (found === 0) throw notFound('router', id);
    return {};
  });
