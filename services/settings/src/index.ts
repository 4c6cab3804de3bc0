import { openDatabase, startLoop, type Service } from '@lobbypass/runtime';
import { handleListDevices } from './devices/list-devices.ts';
import { Edits } from './editing/edits.ts';
import { serveResource } from './editing/serve-resource.ts';
import { accountKind } from './grants/accounts.ts';
import { apiKeyKind } from './grants/api-keys.ts';
import { handleChoosePrinter } from './printers/choose-printer.ts';
import { printerKind } from './printers/printers.ts';
import { handleChooseRouter } from './routers/choose-router.ts';
import { handleRememberProfiles } from './routers/remember-profiles.ts';
import { routerKind } from './routers/routers.ts';
import { handleTakeNumbers } from './routers/take-numbers.ts';
import { Passwords } from './sign-in/passwords.ts';
import { pruneSessions } from './sign-in/sessions.ts';
import { serveSignIn } from './sign-in/serve-sign-in.ts';
import { pruneTallies } from './sign-in/tallies.ts';
import { ensureFirstSite, siteKind } from './sites/sites.ts';
import { storage } from './storage.ts';
import { handleChooseTicket } from './tickets/choose-ticket.ts';
import { ticketKind } from './tickets/tickets.ts';

const PRUNE_EVERY_MS = 600_000;

export const settings: Service = {
  name: 'settings',
  async start(host) {
    const { bus, log } = host;
    const db = await openDatabase(host, storage);
    const edits = await Edits.open(db);
    const passwords = new Passwords(host.secrets);
    await ensureFirstSite(edits);

    host.own(startLoop({ name: 'prune sessions', log, everyMs: PRUNE_EVERY_MS, run: () => pruneSessions(db) }));
    host.own(startLoop({ name: 'prune tallies', log, everyMs: PRUNE_EVERY_MS, run: () => pruneTallies(db) }));
    host.own(
      await bus.serve('settings', [
        ...serveResource(db, edits, siteKind),
        ...serveResource(db, edits, routerKind(host)),
        ...serveResource(db, edits, printerKind(host)),
        ...serveResource(db, edits, ticketKind(bus)),
        ...serveResource(db, edits, accountKind(bus, passwords)),
        ...serveResource(db, edits, apiKeyKind(bus)),
        ...serveSignIn(host, db, passwords),
        handleChooseRouter(db),
        handleChoosePrinter(db),
        handleChooseTicket(db),
        handleTakeNumbers(db),
        handleRememberProfiles(db),
        handleListDevices(db),
      ]),
    );
  },
};
