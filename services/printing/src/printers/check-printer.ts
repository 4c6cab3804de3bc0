import {
  checkPrinter,
  choosePrinter,
  isRefusal,
  type Call,
  type PrinterAccess,
  type PrinterCheck,
} from '@lobbypass/contracts';
import { handle, once, type Database, type Handler, type Host } from '@lobbypass/runtime';
import type { PrintRoom } from '../jobs/print-room.ts';
import { charsetOf } from '../ticket/charset.ts';
import { sampleValues } from '../ticket/variables.ts';
import type { Printers } from './printers.ts';

const SAMPLE_CHARACTERS = [...'áéíóúñüçãßøåłőčšЖдя€£'];

/** Shows a wrong `columns` by its ruler, and a wrong code table by its accents. */
function testPage({ columns, codePage }: PrinterAccess): string {
  return [
    '[C][B]Lobbypass test page[b]',
    '${note}',
    '${date}',
    '[L][LINE]',
    `${columns} columns, on one line:`,
    '1234567890'.repeat(10).slice(0, columns),
    `Code page ${codePage}:`,
    SAMPLE_CHARACTERS.filter(charsetOf(codePage)).join(' '),
    '[B]Bold[b] [U]Underlined[u] [W]Wide[w] [T]Tall[t]',
    '[C][QR]',
    '[CUT]',
  ].join('\n');
}

export function checkPrinterHandler(host: Host, db: Database, printers: Printers, room: PrintRoom): Handler {
  async function probe(printer: PrinterAccess, call: Call): Promise<PrinterCheck> {
    printers.reset(printer);
    try {
      const { sighting, answersStatus } = await printers.probe(printer, call);
      return { code: null, message: null, ...sighting, ok: sighting.state !== 'DOWN', answersStatus, printJob: null };
    } catch (error) {
      if (!isRefusal(error, 'printer-busy')) throw error;
      const message = `The printer "${printer.name}" is busy with other tickets. Check it again in a moment.`;
      return { state: 'UNKNOWN', code: error.code, message, ok: false, answersStatus: false, printJob: null };
    }
  }

  return handle(checkPrinter, async (input, call) => {
    const printer = await host.bus.ask(choosePrinter, { printer: input.id }, call);
    if (!input.testPage) return probe(printer, call);

    return once({ db, secrets: host.secrets }, call, ['check-printer', input], async ({ reference }) => {
      const check = await probe(printer, call);
      if (!check.ok) return check;
      const ticket = { id: null, name: 'Test page', content: testPage(printer), logo: null };
      const values = { ...sampleValues(Date.now()), note: printer.name };
      const printJob = await room.print({ reference, voucher: null, printer: { ...printer, ticket }, values }, call);
      const { code, message } = printJob.problem ?? check;
      return { ...check, code, message, ok: printJob.problem === null, printJob };
    });
  });
}
