import { getVoucherUsage, vouchers, type Usage } from '@lobbypass/contracts';
import { findPage, given, handle, requireSortable, withinSites, type Handler } from '@lobbypass/runtime';
import type { Context } from '../context.ts';
import type { Consumption } from '../dialects/dialect.ts';
import { Vouchers } from '../storage.ts';
import { onRouterOf } from './end-voucher.ts';
import { belongsToVoucher } from './ownership.ts';
import { fold, loadVoucher, presentVoucher } from './records.ts';

const MISSING: Usage = {
  status: 'MISSING',
  uptimeSeconds: 0,
  downloadBytes: 0,
  uploadBytes: 0,
  deviceLimit: null,
  devices: [],
};

function statusOf({ devices, usedUp, uptimeSeconds, downloadBytes }: Consumption, disabled: boolean): Usage['status'] {
  if (devices.length > 0) return 'ONLINE';
  if (disabled) return 'DISABLED';
  if (usedUp) return 'USED_UP';
  return uptimeSeconds + downloadBytes > 0 ? 'OFFLINE' : 'NEVER_USED';
}

export const lookUpHandlers = (context: Context): Handler[] => [
  handle(vouchers.list, ({ paging, filter: { site, q, ...exact } }, { caller }) => {
    requireSortable(paging, vouchers.sortable);
    // Otherwise an auditor could spell a password out, one search at a time.
    const searchesNames = q !== undefined || exact.username !== undefined;
    const where = given({
      ...exact,
      ...withinSites(caller, site),
      $and: q?.split(/\s+/).map((word) => ({ search: { $like: `%${fold(word)}%` } })),
      usernameIsPassword: caller.role === 'AUDITOR' && searchesNames ? false : undefined,
    });
    // Ids rise with time and have an index.
    const sort = paging.sort.map((key) => (key.field === 'created' ? { ...key, field: 'id' } : key));
    return findPage(context.db.em, Vouchers, where, { ...paging, sort }, (row) => presentVoucher(context, row, caller));
  }),

  handle(vouchers.get, async ({ id }, { caller }) =>
    presentVoucher(context, await loadVoucher(context, id, caller), caller),
  ),

  handle(getVoucherUsage, async ({ id }, call) => {
    const voucher = await loadVoucher(context, id, call.caller);
    if (voucher.state !== 'ACTIVE') return MISSING;
    return onRouterOf(context, voucher, call, undefined, async ({ dialect }) => {
      const user = await dialect.findUser(voucher.username);
      if (!user || !belongsToVoucher(context.secrets, user, voucher)) return MISSING;
      const consumption = await dialect.consumption(user);
      return { ...consumption, status: statusOf(consumption, user.row.flag('disabled') === true) };
    });
  }),
];
