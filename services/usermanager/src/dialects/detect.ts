import { isNoSuchCommand, unless } from '../routeros/errors.ts';
import type { Talk } from '../routeros/talk.ts';
import { credits } from './credits.ts';
import type { Dialect, Lore, Setting } from './dialect.ts';
import { hotspot } from './hotspot.ts';
import { userManager6 } from './user-manager-6.ts';
import { userManager7 } from './user-manager-7.ts';

type Generation = NonNullable<Lore['generation']>;

/** Each generation is known by a menu that the later rows lack. Version numbers do not tell: 4.17 has two packages. */
const GENERATIONS: Record<Generation, { menu: string; speak: (setting: Setting) => Dialect }> = {
  v7: { menu: '/user-manager/profile', speak: userManager7 },
  profiles: { menu: '/tool/user-manager/profile', speak: userManager6 },
  credits: { menu: '/tool/user-manager/customer', speak: credits },
};

export async function detectGeneration(talk: Talk): Promise<Generation | undefined> {
  for (const [generation, { menu }] of Object.entries(GENERATIONS)) {
    if (await talk.print(menu, {}, ['.id']).catch(unless(isNoSuchCommand, undefined))) return generation as Generation;
  }
  return undefined;
}

/** Undefined when User Manager is wanted and no generation of it has been detected. */
export function dialectOf(setting: Setting): Dialect | undefined {
  if (setting.router.backend === 'HOTSPOT') return hotspot(setting);
  return setting.lore.generation && GENERATIONS[setting.lore.generation].speak(setting);
}
