import { clearPlans, planInForce, startPlan } from './plans.ts';
import type { Active, GuestDevice, Session, User } from './records.ts';
import type { RouterState } from './state.ts';
import type { Table } from './table.ts';
import { Trap } from './trap.ts';

/** What each login is taken to have used. Fixed, so that tests can expect exact figures. */
export const VISIT = { uptime: 60, download: 1_000_000, upload: 100_000 };

/** The hotspot asks its own user list first, and User Manager only for a name that it lacks. */
export function findGuest(state: RouterState, name: string): { user: User; table: Table<User> } | undefined {
  for (const table of [state.hotspotUsers, state.users]) {
    const [user] = table.find(name);
    if (user) return { user, table };
  }
  return undefined;
}

/** Throws the portal's own message when the login would be refused. */
export function logIn(state: RouterState, name: string, from: Partial<GuestDevice> = {}): void {
  const guest = findGuest(state, name);
  if (!guest || guest.user.disabled) throw new Trap('invalid username or password');
  const { user, table } = guest;
  if (user.limitUptime > 0 && user.uptime >= user.limitUptime) throw new Trap(`user ${name} has reached uptime limit`);

  const fresh = nextDevice(state);
  const device = { mac: from.mac ?? fresh.mac, address: from.address ?? fresh.address };
  const online = state.active.find(name);
  const full = online.length >= (user.profile ?? user).sharedUsers;
  let session: Session | undefined;
  if (table === state.hotspotUsers) {
    if (full) throw new Trap(`no more sessions are allowed for user ${name}`);
  } else {
    authorise(state, user);
    // User Manager cuts off the oldest device, and the guest's second try gets in.
    if (full && online[0]) logOut(state, online[0]);
    session = state.sessions.add({ userId: user.id, owner: user.owner, startedAt: state.now(), ...device });
  }

  state.active.add({ user: name, session, ...device });
  state.cookies.add({ user: name, mac: device.mac, kind: 'http' });
  state.cookies.add({ user: name, mac: device.mac, kind: 'mac' });
  table.update(user, {
    uptime: user.uptime + VISIT.uptime,
    download: user.download + VISIT.download,
    upload: user.upload + VISIT.upload,
    lastSeenAt: state.now(),
  });
}

/** The HTTP cookie stays, and would let the guest straight back in. */
export function logOut(state: RouterState, active: Active): void {
  state.active.remove(active);
  if (active.session) state.sessions.update(active.session, { endedAt: state.now() });
  for (const cookie of state.cookies.find(active.user)) {
    if (cookie.kind === 'mac' && cookie.mac === active.mac) state.cookies.remove(cookie);
  }
}

export function closeSession(state: RouterState, session: Session): void {
  if (!state.settings.acceptsDisconnects) throw new Trap('failure: disconnect request was not accepted');
  for (const active of state.active.all()) if (active.session === session) logOut(state, active);
}

export function useUp(state: RouterState, name: string): void {
  const guest = findGuest(state, name);
  if (!guest) throw new Error(`The router has no user "${name}"`);
  const { user, table } = guest;
  const plans = table === state.users ? state.plans.find(user.id) : [];
  const now = state.now();
  for (const plan of plans) state.plans.update(plan, { startedAt: plan.startedAt ?? now, usedUpAt: now });
  const uptime = user.limitUptime || plans[0]?.profile.validity || VISIT.uptime;
  table.update(user, { uptime: Math.max(user.uptime, uptime), lastSeenAt: now });
  for (const active of state.active.find(name)) logOut(state, active);
}

export function removeUser(state: RouterState, table: Table<User>, user: User): void {
  const { cascade, dialect } = state.settings;
  const managed = table === state.users;
  // Only version 7 keeps plans in a menu of their own, where they can outlive their user.
  if (managed && (cascade || dialect !== 'v7')) clearPlans(state, user);
  if (cascade) {
    for (const active of state.active.find(user.name)) logOut(state, active);
    for (const cookie of state.cookies.find(user.name)) state.cookies.remove(cookie);
    if (managed) for (const session of state.sessions.find(user.id)) state.sessions.remove(session);
  }
  table.remove(user);
}

function authorise(state: RouterState, user: User): void {
  const { dialect, enabled, useProfiles, useRadius } = state.settings;
  if (!useRadius) throw new Trap('invalid username or password');
  if (!enabled || dialect === 'none') throw new Trap('RADIUS server is not responding');
  if (dialect === 'v7' && !useProfiles) return;
  if (dialect === 'credits' && state.plans.find(user.id).length === 0) return;

  const plan = planInForce(state, user.id);
  if (!plan) throw new Trap(`user ${user.name} has no valid profile`);
  startPlan(state, plan);
}

function nextDevice(state: RouterState): GuestDevice {
  const count = ++state.devicesSeen;
  const bytes = [...Buffer.of(count >> 16, count >> 8, count)];
  const hex = bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
  return { mac: `02:00:00:${hex.join(':')}`, address: `127.1.${bytes.slice(1).join('.')}` };
}
