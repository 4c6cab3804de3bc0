import { Refusal } from '@lobbypass/contracts';
import type { Context } from '../context.ts';
import type { Logout, NewUser, RouterUser } from '../dialects/dialect.ts';
import { Trap } from '../routeros/errors.ts';
import type { RouterSession } from '../routers/session.ts';
import { Intents, type IntentRow } from '../storage.ts';
import { clearRemains, commentFor, digestPassword, disable, evict, newMarker } from './ownership.ts';

/** The sweeper leaves a new intent alone so long. After that only its maker's lease protects it. */
const GRACE_MS = 1500;

export interface Draft {
  intent: IntentRow;
  user: NewUser;
}

export function draftUser(
  { secrets }: Context,
  { router }: RouterSession,
  owner: string,
  user: Omit<NewUser, 'comment'>,
): Draft {
  const marker = newMarker();
  return {
    user: { ...user, comment: commentFor(marker) },
    intent: {
      marker,
      owner,
      router: router.id,
      backend: router.backend,
      username: user.name,
      passwordDigest: user.password === user.name ? null : digestPassword(secrets, user.password),
      evicting: null,
      due: Date.now() + GRACE_MS,
    },
  };
}

interface Terms {
  /** Remove a user that has the name already. */
  replaces: boolean;
  /** Also look for what a deleted user of that name left behind, which costs a round trip. */
  sweeps?: boolean;
  /** Rejects if the profile is not, after all, on the router. Nothing that lasts is done before it resolves. */
  confirmed: Promise<unknown>;
}

export interface MadeUser extends Draft {
  id: string;
  /** Of the previous guest, if there was one. */
  logout?: Logout;
}

async function evictPrevious(
  { db }: Context,
  session: RouterSession,
  intent: IntentRow,
  previous: RouterUser,
): Promise<Logout> {
  const record = async (evicting: string | null): Promise<void> => {
    await db.em.nativeUpdate(Intents, { marker: intent.marker }, { evicting });
    intent.evicting = evicting;
  };
  await record(previous.id);
  await disable(session, previous).catch(async (error: unknown) => {
    // Refused at the first step, so the previous guest is untouched and stays so.
    if (error instanceof Trap) await record(null);
    throw error;
  });
  return evict(session, previous, { isDisabled: true });
}

/** Makes a user and its plan, for a stored intent whose name the caller holds. Undefined: the name is taken. */
export async function makeUser(
  context: Context,
  session: RouterSession,
  draft: Draft,
  { replaces, sweeps, confirmed }: Terms,
): Promise<MadeUser | undefined> {
  const { dialect } = session;
  const { user, intent } = draft;
  let logout: Logout | undefined;
  let id: string;
  try {
    // Most names are free, so adding first saves a round trip.
    id = await dialect.addUser(user);
  } catch (error) {
    if (!(error instanceof Trap)) throw error;
    await confirmed;
    // The wording for a duplicate varies between releases, so the name is looked up, unless the cause is plainly another.
    const previous = /permissions|input does not match|ambiguous/.test(error.message)
      ? undefined
      : await dialect.findUser(user.name);
    if (!previous && !/already/.test(error.message)) throw error;
    if (!replaces) return undefined;
    if (!previous) {
      throw new Refusal(
        'username-taken',
        'The router has this username already, perhaps with other capitals. Type it as it is there, or choose another.',
      );
    }
    logout = await evictPrevious(context, session, intent, previous);
    id = await dialect.addUser(user);
  }
  await confirmed;
  if (sweeps) logout ??= await clearRemains(session, user.name);
  await dialect.giveFirstPlan({ id, name: user.name }, user.profile);
  return { ...draft, id, logout };
}
