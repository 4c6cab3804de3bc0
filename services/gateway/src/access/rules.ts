import { Refusal, ROLES, type Caller, type Role } from '@lobbypass/contracts';

export interface RoleRule {
  readonly roles: readonly Role[];
  /** Only for callers who have all sites. Otherwise the owning service keeps a caller to its own. */
  readonly allSites: boolean;
}

/** Who may use a route. */
export type AccessRule = RoleRule | 'public';

export const ANY_ROLE: RoleRule = { roles: ROLES, allSites: false };
export const DESK: RoleRule = { roles: ['DESK', 'ADMIN'], allSites: false };
export const AUDITOR: RoleRule = { roles: ['AUDITOR', 'ADMIN'], allSites: false };
export const ADMIN: RoleRule = { roles: ['ADMIN'], allSites: false };

export const chainWide = (rule: RoleRule): RoleRule => ({ ...rule, allSites: true });

export const both = (first: RoleRule, second: RoleRule): RoleRule => ({
  roles: first.roles.filter((role) => second.roles.includes(role)),
  allSites: first.allSites || second.allSites,
});

export const allows = (rule: RoleRule, caller: Caller): boolean =>
  rule.roles.includes(caller.role) && (!rule.allSites || caller.sites === null);

export const describeRule = (rule: RoleRule): string =>
  `the role ${rule.roles.join(' or ')}${rule.allSites ? ' for all sites' : ''}`;

export const forbidden = (rule: RoleRule, caller: Caller): Refusal =>
  new Refusal(
    'forbidden',
    `This needs ${describeRule(rule)}. Sign in with an account that has it, such as admin, whose password is the setting config.password.`,
    {
      details: { role: caller.role, needed: rule.roles.join(', ') },
    },
  );
