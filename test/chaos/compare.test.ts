import { expect, test } from 'vitest';
import { compare } from './compare.ts';

const voucher = { id: 1, username: 'ann', password: 'pw', note: 'k1', state: 'ACTIVE', batch: null };
const user = { name: 'ann', password: 'pw', plans: ['1day'], disabled: false, comment: 'lobbypass:1' };
const stranger = { name: 'staff', plans: [], comment: 'stranger' };
const ticket = 'User: ann\nPass: pw\nKey: k1';
const sound = {
  replies: new Map([['k1', [{ ...voucher, printJob: { state: 'PRINTED' } }]]]),
  batchCount: 0,
  users: [stranger, user],
  orphanPlans: [],
  paper: [ticket],
  vouchers: [voucher],
  logs: [{ voucher: 1 }],
};
const faultsIn = (changes) =>
  Object.entries(compare({ ...sound, ...changes })).flatMap(([kind, found]) => found.map(() => kind));

test.each([
  ['nothing amiss', {}, []],
  ['no answer', { replies: new Map([['k1', []]]) }, ['lost']],
  ['no paper', { paper: [] }, ['lost']],
  ['no user', { users: [stranger] }, ['lost']],
  ['no log', { logs: [] }, ['lost']],
  ['a short batch', { batchCount: 1 }, ['lost']],
  ["a stranger's user gone", { users: [user] }, ['lost']],
  ['two tickets', { paper: [ticket, ticket] }, ['doubled']],
  ['two logs', { logs: [{ voucher: 1 }, { voucher: 1 }] }, ['doubled']],
  ['two plans', { users: [stranger, { ...user, plans: ['1day', '1day'] }] }, ['doubled']],
  ['no plan', { users: [stranger, { ...user, plans: [] }] }, ['halfMade']],
  ['a user without a voucher', { users: [stranger, user, { ...user, name: 'bob' }] }, ['halfMade']],
  ['a plan without a user', { orphanPlans: [{ id: '*1' }] }, ['halfMade']],
])('the comparison of a fault run sees %s', (_case, changes, kinds) => expect(faultsIn(changes)).toEqual(kinds));
