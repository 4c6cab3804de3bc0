import { choosePrinter, listLocalPrinters, listPrinterStates } from '@lobbypass/contracts';
import { handle, openDatabase, pollDevices, type Service } from '@lobbypass/runtime';
import { renderCardsHandler } from './cards/render-cards.ts';
import { jobHandlers } from './jobs/handlers.ts';
import { Ledger } from './jobs/ledger.ts';
import { PrintRoom } from './jobs/print-room.ts';
import { storage } from './jobs/storage.ts';
import { sweepJobs } from './jobs/sweep.ts';
import { previewHandlers } from './preview/preview.ts';
import { checkPrinterHandler } from './printers/check-printer.ts';
import { cups } from './printers/local/cups.ts';
import { deviceFiles } from './printers/local/device-files.ts';
import { listLocal } from './printers/local/outlet.ts';
import { windowsSpooler } from './printers/local/windows.ts';
import { Printers } from './printers/printers.ts';
import { Logos } from './ticket/logos.ts';

export const printing: Service = {
  name: 'printing',
  async start(host) {
    const { bus, log, metrics } = host;
    const db = await openDatabase(host, storage);
    const outlets = process.platform === 'win32' ? [windowsSpooler] : [deviceFiles(), cups];
    const logos = new Logos();
    const ledger = new Ledger(db, metrics);
    const printers = host.own(new Printers(host, db, outlets));
    const room = host.own(new PrintRoom({ db, ledger, printers, logos, log }));

    host.own(sweepJobs(ledger, log));
    host.own(
      pollDevices(host, db, 'printer', async (id, call) =>
        printers.probe(await bus.ask(choosePrinter, { printer: id }, call), call),
      ),
    );
    host.own(
      await bus.serve('printing', [
        ...jobHandlers(db, room),
        ...previewHandlers(bus, logos),
        checkPrinterHandler(host, db, printers, room),
        renderCardsHandler(host, logos),
        handle(listLocalPrinters, () => listLocal(outlets)),
        handle(listPrinterStates, () => printers.health.states.list(), { quiet: true }),
      ]),
    );
  },
};
