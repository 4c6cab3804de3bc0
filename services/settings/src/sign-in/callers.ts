import { BUILT_IN_ACCOUNT, type Call, type Caller, type EventData } from '@lobbypass/contracts';
import type { GrantRow } from '../entities.ts';

export type Method = EventData<'signin.succeeded'>['method'];

export const builtInCaller = ({ caller: { address } }: Call): Caller => ({
  id: BUILT_IN_ACCOUNT,
  actor: BUILT_IN_ACCOUNT,
  role: 'ADMIN',
  sites: null,
  address,
});

export const accountCaller = ({ id, name, role, sites }: GrantRow, { caller: { address } }: Call): Caller => ({
  id: `account:${id}`,
  actor: name,
  role,
  sites,
  address,
});

export const keyCaller = ({ id, name, role, sites }: GrantRow, { caller: { address } }: Call): Caller => ({
  id: `key:${id}`,
  actor: `key:${name}`,
  role,
  sites,
  address,
});
