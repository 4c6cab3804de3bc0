import type { Call } from '@lobbypass/contracts';
import { Lease, MAX_INSERT_ROWS, pause } from '@lobbypass/runtime';
import pLimit from 'p-limit';
import type { Context } from '../context.ts';
import type { RouterSession } from '../routers/session.ts';
import { Intents, type IntentRow } from '../storage.ts';
import { belongsToIntent, evict } from './ownership.ts';
import { leaseName, markReplaced, nameIsBusy, ROUTER_RESERVE_MS } from './records.ts';

// Recovery has one rule: an intent whose maker is gone is undone, and whoever still wants a voucher starts afresh.
// Nobody has seen the code of a half-made user, and a user made anew cannot end up with two plans.

/** An add that was stuck in a dead connection may still reach the router, so a user not found is looked for again. */
const SECOND_LOOK_MS = 20_000;
const UNDO_AT_ONCE = 24;

interface Undone {
  intent: IntentRow;
  settled: boolean;
}

async function undoOnRouter({ secrets }: Context, session: RouterSession, intent: IntentRow): Promise<Undone> {
  const user = await session.dialect.findUser(intent.username);
  const ours = user !== undefined && belongsToIntent(secrets, session.dialect, user, intent);
  if (ours) await session.dialect.removeUser(user);
  // The previous guest's user may be half removed, so that is finished rather than undone.
  else if (user?.id === intent.evicting) await evict(session, user);
  return { intent, settled: ours || intent.owner === null };
}

/** Undoes intents whose names the caller holds. `answered`: the router answered all that their maker sent. */
export async function undoHeld(
  context: Context,
  session: RouterSession,
  call: Call,
  intents: IntentRow[],
  { answered = false } = {},
): Promise<void> {
  const limit = pLimit(UNDO_AT_ONCE);
  const results = await Promise.allSettled(
    intents.map((intent) => limit(() => undoOnRouter(context, session, intent))),
  );
  const undone = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));

  await context.db.transaction(async (tx) => {
    for (const { router, backend, username, evicting } of undone.map(({ intent }) => intent)) {
      if (evicting !== null) await markReplaced(tx, call, { router, backend, username, routerUserId: evicting });
    }
    const markers = (finished: boolean): string[] =>
      undone.filter(({ settled }) => (settled || answered) === finished).map(({ intent }) => intent.marker);
    await tx.em.nativeDelete(Intents, { marker: markers(true) });
    await tx.em.nativeUpdate(
      Intents,
      { marker: markers(false) },
      { owner: null, evicting: null, due: Date.now() + SECOND_LOOK_MS },
    );
  });

  const failure = results.find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

/** Undoes those of `intents` whose names are free, which shows that their makers are gone. */
export async function undoAbandoned(
  context: Context,
  session: RouterSession,
  call: Call,
  intents: IntentRow[],
): Promise<IntentRow[]> {
  const { db } = context;
  const { lease, abandoned } = await db.transaction(async (tx) => {
    const taken = await Lease.take(db, tx, [...new Set(intents.map(leaseName))]);
    const free = intents.filter((intent) => taken.names.has(leaseName(intent)));
    // Read again under the lease: a maker may have finished since, or another replica taken the first look.
    const current = await tx.em.find(Intents, { marker: free.map(({ marker }) => marker) });
    return { lease: taken, abandoned: current.filter(({ owner, due }) => owner !== null || due <= Date.now()) };
  });
  try {
    if (abandoned.length > 0) await undoHeld(context, session.under(lease), call, abandoned);
    return abandoned;
  } finally {
    await lease.end();
  }
}

/** Undoes all that earlier attempts of a request or batch left, waiting out a dead maker's leases. Gives their names. */
export async function undoLeftovers(
  context: Context,
  session: RouterSession,
  call: Call,
  owner: string,
): Promise<string[]> {
  const { id: router, backend } = session.router;
  const names: string[] = [];
  for (;;) {
    const left = await context.db.em.find(Intents, { owner, router, backend }, { limit: MAX_INSERT_ROWS });
    if (left.length === 0) return names;
    if (Date.now() > call.deadline - ROUTER_RESERVE_MS / 2) throw nameIsBusy();
    const undone = await undoAbandoned(context, session, call, left);
    names.push(...undone.map(({ username }) => username));
    if (undone.length < left.length) await pause(100);
  }
}
