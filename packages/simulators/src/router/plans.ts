import type { Plan, Profile, User } from './records.ts';
import type { RouterState } from './state.ts';

export function givePlan(state: RouterState, user: User, profile: Profile): Plan {
  const startedAt = profile.starts === 'assigned' ? state.now() : undefined;
  return state.plans.add({ userId: user.id, profile, startedAt });
}

/** `undefined` while the plan waits, and for ever if it is unlimited. */
export function planEnd({ startedAt, usedUpAt, profile }: Plan): number | undefined {
  if (usedUpAt !== undefined) return usedUpAt;
  return startedAt === undefined || profile.validity === 0 ? undefined : startedAt + profile.validity * 1000;
}

export function isUsed(state: RouterState, plan: Plan): boolean {
  return plan.usedUpAt !== undefined || (planEnd(plan) ?? Infinity) <= state.now();
}

/** The plan that a login would run on. */
export function planInForce(state: RouterState, userId: string): Plan | undefined {
  const chosenId = state.users.get(userId)?.chosenPlanId;
  const usable = state.plans.find(userId).filter((plan) => !isUsed(state, plan));
  return usable.find(({ id }) => id === chosenId) ?? usable.find((plan) => plan.startedAt !== undefined) ?? usable[0];
}

export function startPlan(state: RouterState, plan: Plan): void {
  if (plan.startedAt === undefined) state.plans.update(plan, { startedAt: state.now() });
}

export function clearPlans(state: RouterState, user: User): void {
  for (const plan of state.plans.find(user.id)) state.plans.remove(plan);
}
