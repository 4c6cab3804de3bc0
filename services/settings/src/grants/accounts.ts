import {
  accounts,
  ANONYMOUS,
  BUILT_IN_ACCOUNT,
  invalid,
  SYSTEM,
  type Account,
  type AccountFields,
} from '@lobbypass/contracts';
import type { Bus } from '@lobbypass/runtime';
import type { Kind } from '../editing/kind.ts';
import { AccountEntity, type AccountRow } from '../entities.ts';
import type { Passwords } from '../sign-in/passwords.ts';
import { endSessionsOf } from '../sign-in/sessions.ts';
import { decideGrant, liesWithin, listedGrants, onlySite, presentGrant, signalAccessChanged } from './grants.ts';

/** An account with one of these names could pass for someone else in the trail. */
const RESERVED_NAMES = [BUILT_IN_ACCOUNT, SYSTEM.actor, ANONYMOUS];

export const accountKind = (bus: Bus, passwords: Passwords): Kind<AccountRow, Account, object, AccountFields> => ({
  resource: accounts,
  entity: AccountEntity,
  topic: 'account',
  fieldNames: { passwordHash: 'password', firstSite: null, created: null },
  present: presentGrant,
  siteOf: onlySite,
  isVisible: liesWithin,
  listed: (caller, _, tables) => listedGrants(tables, 'accounts', caller),

  async decide({ password, ...fields }, stored, edit) {
    if (RESERVED_NAMES.includes(fields.name.toLowerCase())) {
      throw invalid({ property: 'name', message: `must not be ${fields.name}, which Lobbypass keeps for itself` });
    }
    const grant = await decideGrant(fields, stored, edit);
    const passwordHash = password ? edit.outside('hash', () => passwords.hash(password)) : stored?.passwordHash;
    if (passwordHash === undefined) throw invalid({ property: 'password', message: 'is required' });
    return { ...grant, passwordHash };
  },

  async afterSave({ id }, changedFields, edit) {
    if (changedFields.includes('password')) await endSessionsOf(edit.tx, id);
    if (changedFields.length > 0) signalAccessChanged(bus, edit);
  },

  async beforeRemove({ id }, edit) {
    await endSessionsOf(edit.tx, id);
    signalAccessChanged(bus, edit);
  },
});
