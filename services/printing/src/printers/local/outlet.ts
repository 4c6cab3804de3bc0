import type { LocalPrinter, PrinterAccess } from '@lobbypass/contracts';
import type { Connection, Route, Times } from '../connection.ts';
import { unreachable } from '../troubles.ts';

/** One of the ways in which this host has printers. */
export interface Outlet {
  readonly via: LocalPrinter['via'];
  /** The addresses on offer at this moment; none if the host lacks this way. */
  list(): Promise<string[]>;
  /** Only for an address that `list` has just given. */
  open(printer: PrinterAccess, times: Times): Promise<Connection>;
}

/** How long a spooler may hold a ticket before it is withdrawn. */
export const SPOOL_MS = 5000;

export async function listLocal(outlets: Outlet[]): Promise<LocalPrinter[]> {
  const lists = outlets.map(async (outlet) => (await outlet.list()).map((address) => ({ address, via: outlet.via })));
  return (await Promise.all(lists)).flat();
}

/** An administrator types the address, so it is never used as a path or an argument unless the host itself lists it. */
export function localRoute(outlets: Outlet[], printer: PrinterAccess, times: Times): Route {
  return {
    place: `LOCAL:${printer.address}`,
    async open() {
      for (const outlet of outlets) {
        if ((await outlet.list()).includes(printer.address)) return outlet.open(printer, times);
      }
      throw unreachable(printer.name, `the computer that runs Lobbypass lists no printer called "${printer.address}"`);
    },
  };
}

/** Local printers are one-way. */
export const oneWay = (send: Connection['send'], close = async (): Promise<void> => {}): Connection => ({
  answersStatus: false,
  paperLow: false,
  send,
  close,
});
