import { SIGNALS } from '@lobbypass/contracts';
import { openDatabase, type Service } from '@lobbypass/runtime';
import { storage } from './storage.ts';
import { appendToTrail } from './trail/append.ts';
import { ensureHead } from './trail/head.ts';
import { trailHandlers } from './trail/read.ts';
import { editHandlers } from './user-logs/edit.ts';
import { logVouchers } from './user-logs/log-vouchers.ts';
import { readHandlers } from './user-logs/read.ts';
import { reportHandler } from './user-logs/report.ts';

export { storage } from './storage.ts';
export { verifyTrail, type Verdict } from './trail/verify.ts';

export const audit: Service = {
  name: 'audit',
  async start(host) {
    const { bus, secrets } = host;
    const db = await openDatabase(host, storage);
    await ensureHead(db, secrets);

    host.own(
      bus.consume((events) =>
        db.transaction(async (tx) => {
          const added = await appendToTrail(tx, secrets, events);
          await logVouchers(tx, added);
          if (added.length > 0) tx.afterCommit(() => bus.signal(SIGNALS.trailGrew));
        }),
      ),
    );
    host.own(
      await bus.serve('audit', [
        ...trailHandlers(db),
        ...readHandlers(db, secrets),
        ...editHandlers(db, secrets, bus),
        reportHandler(db, bus),
      ]),
    );
  },
};
