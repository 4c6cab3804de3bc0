import { apiKeys, type ApiKey, type ApiKeyFields } from '@lobbypass/contracts';
import { sha256, type Bus } from '@lobbypass/runtime';
import type { Kind } from '../editing/kind.ts';
import { ApiKeyEntity, type ApiKeyRow } from '../entities.ts';
import { randomToken } from '../sign-in/tokens.ts';
import { decideGrant, liesWithin, listedGrants, onlySite, presentGrant, signalAccessChanged } from './grants.ts';

/** Lets people and secret scanners recognize a key. */
const KEY_PREFIX = 'lp_';

export const apiKeyKind = (bus: Bus): Kind<ApiKeyRow, ApiKey, object, ApiKeyFields> => ({
  resource: apiKeys,
  entity: ApiKeyEntity,
  topic: 'apiKey',
  noun: 'API key',
  fieldNames: { keyHash: null, firstSite: null, created: null },
  present: (row) => ({ ...presentGrant(row), key: row.key }),
  siteOf: onlySite,
  isVisible: liesWithin,
  listed: (caller, _, tables) => listedGrants(tables, 'api_keys', caller),

  async decide(fields, stored, edit) {
    const grant = await decideGrant(fields, stored, edit);
    if (stored) return { ...grant, keyHash: stored.keyHash };
    const key = KEY_PREFIX + randomToken();
    return { ...grant, key, keyHash: sha256(key) };
  },

  afterSave(_, changedFields, edit) {
    if (changedFields.length > 0) signalAccessChanged(bus, edit);
  },

  beforeRemove: (_, edit) => signalAccessChanged(bus, edit),
});
