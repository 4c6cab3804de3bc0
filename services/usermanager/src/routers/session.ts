import { MAX_PROFILES, type RouterAccess } from '@lobbypass/contracts';
import { detectGeneration, dialectOf } from '../dialects/detect.ts';
import type { Dialect, Lore, RouterProfile, Setting } from '../dialects/dialect.ts';
import type { Talk } from '../routeros/talk.ts';
import { packageMissing } from './refusals.ts';

/** A logged-in router and the way to speak to it, for one piece of work. */
export class RouterSession {
  readonly router: RouterAccess;
  readonly talk: Talk;
  readonly dialect: Dialect;
  readonly #lore: Lore;

  private constructor(setting: Setting & { router: RouterAccess }) {
    const dialect = dialectOf(setting);
    if (!dialect) throw packageMissing(setting.router);
    this.router = setting.router;
    this.talk = setting.talk;
    this.#lore = setting.lore;
    this.dialect = dialect;
  }

  static async begin(router: RouterAccess, talk: Talk, lore: Lore): Promise<RouterSession> {
    if (router.backend === 'USER_MANAGER') lore.generation ??= await detectGeneration(talk);
    return new RouterSession({ router, talk, lore });
  }

  /** The same session, which sends nothing more once the lease is lost. */
  under(lease: { assertHeld(): void }): RouterSession {
    return new RouterSession({
      router: this.router,
      talk: this.talk.guardedBy(() => lease.assertHeld()),
      lore: this.#lore,
    });
  }

  /** The profiles as this connection last saw them. */
  get lastProfiles(): RouterProfile[] | undefined {
    return this.#lore.profiles[this.router.backend];
  }

  async loadProfiles(): Promise<RouterProfile[]> {
    const profiles = (await this.dialect.listProfiles()).slice(0, MAX_PROFILES);
    return (this.#lore.profiles[this.router.backend] = profiles);
  }
}
