import type { Socket } from 'node:net';
import { given } from '../given.ts';
import { Listener, reset, type Device } from '../listener.ts';
import { Connection } from './connection.ts';
import type { DecodedPaper } from './decode.ts';
import type { Mechanism } from './job.ts';
import { printerDefaults, type PrinterOptions } from './options.ts';
import { automaticStatus, isOffline } from './status.ts';
import type { Ticket } from './ticket.ts';

export interface SimulatedPrinter extends Device, DecodedPaper {
  /** Counts the tickets that `keepTickets` has dropped, too. */
  readonly ticketCount: number;
  /** The bytes read from each connection. */
  readonly received: Buffer[];
  /** Being served or stalled now. */
  readonly connections: number;
  readonly connectionsSeen: number;
  readonly maxConcurrentConnections: number;
  /** Returns the function that stops listening. */
  onTicket(listener: (ticket: Ticket) => void): () => void;
  configure(options: Omit<PrinterOptions, 'port'>): void;
  dropConnections(): void;
}

/** An ESC/POS receipt printer on a loopback port. */
export async function startPrinter({ port, ...options }: PrinterOptions = {}): Promise<SimulatedPrinter> {
  const settings = { ...printerDefaults, ...given(options) };
  const decoded: DecodedPaper = { tickets: [], unknownCommands: [], ignoredCommands: [] };
  const received: Buffer[][] = [];
  const ticketListeners = new Set<(ticket: Ticket) => void>();
  const served = new Set<Connection>();
  const stalled = new Set<Socket>();
  const counts = { tickets: 0, seen: 0, concurrent: 0 };
  let switchedOn = true;

  function keep<T>(list: T[], entry: T): void {
    list.push(entry);
    while (list.length > settings.keepTickets) list.shift();
  }

  const mechanism: Mechanism = {
    settings,
    held: [],
    output: {
      ticket(ticket) {
        counts.tickets++;
        keep(decoded.tickets, ticket);
        for (const ticketListener of ticketListeners) ticketListener(ticket);
      },
      unknown: (command) => keep(decoded.unknownCommands, command),
      ignored: (command) => keep(decoded.ignoredCommands, command),
    },
  };

  const listener = new Listener(port, (socket) => {
    counts.seen++;
    counts.concurrent = Math.max(counts.concurrent, served.size + stalled.size + 1);
    if (settings.singleConnection === 'refuse' && served.size > 0) return reset(socket);
    stalled.add(socket);
    socket.on('close', () => stalled.delete(socket));
    admit();
  });

  function admit(): void {
    if (!switchedOn) return;
    for (const socket of stalled) {
      if (settings.singleConnection && served.size > 0) break;
      stalled.delete(socket);
      if (!socket.destroyed) serve(socket);
    }
    // Only a closed port gives the client a true refusal; accepting and resetting looks like a failed job.
    if (settings.singleConnection === 'refuse' && served.size > 0) listener.refuse();
    else void listener.start();
  }

  function serve(socket: Socket): void {
    const taken: Buffer[] = [];
    keep(received, taken);
    const connection = new Connection(socket, mechanism, taken, () => {
      served.delete(connection);
      admit();
    });
    served.add(connection);
  }

  function stop(): Promise<void> {
    switchedOn = false;
    return listener.stop();
  }

  await listener.start();
  return {
    ...decoded,
    port: listener.port,
    get ticketCount() {
      return counts.tickets;
    },
    get received() {
      return received.map((chunks) => Buffer.concat(chunks));
    },
    get connections() {
      return served.size + stalled.size;
    },
    get connectionsSeen() {
      return counts.seen;
    },
    get maxConcurrentConnections() {
      return counts.concurrent;
    },
    onTicket(ticketListener) {
      ticketListeners.add(ticketListener);
      return () => ticketListeners.delete(ticketListener);
    },
    configure(changes) {
      const before = automaticStatus(settings);
      Object.assign(settings, given(changes));
      if (!before.equals(automaticStatus(settings))) for (const { job } of served) job.report();
      while (!isOffline(settings) && mechanism.held.length > 0) mechanism.held.shift()?.();
      admit();
    },
    dropConnections: () => listener.dropConnections(),
    start() {
      switchedOn = true;
      return listener.start();
    },
    stop,
    close: stop,
  };
}
