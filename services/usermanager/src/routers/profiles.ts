import {
  chooseRouter,
  listChoices,
  listProfiles,
  Refusal,
  rememberProfiles,
  type Call,
  type RouterAccess,
} from '@lobbypass/contracts';
import { handle, type Handler } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { RouterProfile } from '../dialects/dialect.ts';

/** By exact name. The router would accept a prefix, and `1day` could then silently mean `1day-premium`. */
export function findProfile(profiles: RouterProfile[], wanted: string | undefined): RouterProfile | undefined {
  if (wanted === undefined) return profiles.length === 1 ? profiles[0] : undefined;
  // Requests arrive trimmed, so a name with a stray space on the router could otherwise never be chosen.
  return profiles.find(({ name }) => name === wanted) ?? profiles.find(({ name }) => name.trim() === wanted);
}

export function chooseProfile(
  profiles: RouterProfile[],
  wanted: string | undefined,
  router: RouterAccess,
): RouterProfile {
  const profile = findProfile(profiles, wanted);
  if (profile) return profile;

  const choices = listChoices(profiles.map(({ name }) => name));
  const details = { router: router.name, profile: wanted ?? '', choices };
  const offer = choices
    ? `Choose one of: ${choices}.`
    : 'It has none yet: ask your administrator to run the router check.';
  throw wanted === undefined
    ? new Refusal('profile-needed', `Say which profile of the router "${router.name}" to use. ${offer}`, { details })
    : new Refusal('profile-unknown', `The router "${router.name}" has no profile "${wanted}". ${offer}`, { details });
}

/** Keeps the router's `profiles` setting as last loaded. It never rejects, since that list is only a convenience. */
export async function storeProfiles(
  { bus, log }: Context,
  router: RouterAccess,
  loaded: RouterProfile[],
  call: Call,
): Promise<void> {
  const profiles = loaded.map(({ name }) => name);
  if (JSON.stringify(profiles) === JSON.stringify(router.profiles)) return;
  await bus.ask(rememberProfiles, { id: router.id, profiles }, call).catch((err: unknown) => {
    log.debug({ err, requestId: call.requestId }, 'Could not store the profiles');
  });
}

export async function loadProfiles(context: Context, id: number | undefined, call: Call): Promise<RouterProfile[]> {
  const router = await context.bus.ask(chooseRouter, { router: id }, call);
  const profiles = await context.links.useTwice(router, call, (session) => session.loadProfiles());
  await storeProfiles(context, router, profiles, call);
  return profiles;
}

export const handleListProfiles = (context: Context): Handler =>
  handle(listProfiles, async ({ router }, call) => ({ profiles: await loadProfiles(context, router, call) }));
