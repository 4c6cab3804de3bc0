import { listRouterStates } from '@lobbypass/contracts';
import { handle, openDatabase, pollDevices, Tasks, type Service } from '@lobbypass/runtime';
import { batchHandlers } from './batches/handlers.ts';
import { issueBatches } from './batches/issue-batch.ts';
import { printBatches } from './batches/print-batch.ts';
import type { Context } from './context.ts';
import { checkHandlers } from './routers/check-router.ts';
import { RouterLinks } from './routers/links.ts';
import { handleListProfiles, loadProfiles } from './routers/profiles.ts';
import { handleRunCommand } from './routers/run-command.ts';
import { storage } from './storage.ts';
import { endHandlers } from './vouchers/end-voucher.ts';
import { handleExtendVoucher } from './vouchers/extend-voucher.ts';
import { handleIssueVoucher } from './vouchers/issue-voucher.ts';
import { lookUpHandlers } from './vouchers/look-up.ts';
import { printHandlers } from './vouchers/print-voucher.ts';
import { startSweeper } from './vouchers/sweeper.ts';

export const usermanager: Service = {
  name: 'usermanager',
  async start(host) {
    const { bus, log, secrets, metrics } = host;
    const db = await openDatabase(host, storage);
    const links = host.own(new RouterLinks(host, db));
    const context: Context = { db, bus, log, secrets, metrics, links, tasks: host.own(new Tasks(log)) };

    host.own(startSweeper(context));
    host.own(pollDevices(host, db, 'router', (id, call) => loadProfiles(context, id, call)));
    const printing = host.own(printBatches(context));
    const issuing = host.own(issueBatches(context, printing.wake));

    host.own(
      await bus.serve('usermanager', [
        handleIssueVoucher(context),
        handleExtendVoucher(context),
        ...lookUpHandlers(context),
        ...printHandlers(context),
        ...endHandlers(context),
        ...batchHandlers(context, () => [issuing, printing].forEach((loop) => loop.wake())),
        handleListProfiles(context),
        handleRunCommand(context),
        ...checkHandlers(context),
        handle(listRouterStates, () => links.health.states.list()),
      ]),
    );
  },
};
